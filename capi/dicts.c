/* Reads networkx's adjacency dicts into the arrays of a matrix. private.h describes the call.
 *
 * It uses only Python's stable ABI, through pointers that the caller supplies. So the library neither includes nor
 * links Python, and one build serves every version.
 *
 * The objects lie all over the memory, and nearly all the time goes to waiting for them. The entries are therefore
 * taken in batches, and each step asks for what the next one will read:
 *
 *   1. collect: take keys and values from the rows;
 *   2. hash_key, guess_slot and number: find each key's vertex, in a hash table of the nodes;
 *   3. find_weight: search each dict of attributes;
 *   4. write_weight: read the weights, and fill the arrays.
 *
 * The caller holds the GIL, so borrowed objects stay valid until Python code runs. Only looking up a node can run any,
 * and the batch then owns its objects. */

#include "private.h"

enum { BATCH = 64, EQUAL = 2 /* Py_EQ */ };

/* The head of every object, as the stable ABI lays it out. */
typedef struct {
    intptr_t references;
    const void *type;
} head;

typedef struct {
    void *key, *attributes, *weight;
    int64_t row, neighbor;
    uint32_t hash;
    const mincut_node_slot *slot;
} entry;

static const void *type_of(const void *object) { return ((const head *)object)->type; }

static int is_among(const void *type, const void *const *types, int count) {
    for (int i = 0; i < count; i++) {
        if (types[i] == type) return 1;
    }
    return 0;
}

/* Hashing and comparing integers and strings runs no Python code. */
static int is_plain(const mincut_python *py, const void *object) {
    return type_of(object) == py->integer_types[0] || type_of(object) == py->string_type;
}

/* An undirected edge is read from the earlier of its two rows. */
static int is_mirror(const mincut_dict_walk *walk, const entry *e) { return walk->mirrors && e->neighbor < e->row; }

/* Takes up to BATCH entries, and checks that each row that it leaves had the expected length. */
static int collect(mincut_dict_walk *walk, entry *batch, int *count) {
    const mincut_python *py = walk->python;
    for (*count = 0; walk->row < walk->num_rows; walk->row++, walk->position = 0) {
        void *row = py->list_item(walk->rows, walk->row);
        if (type_of(row) != py->dict_type) return MINCUT_WALK_UNUSUAL;
        int64_t end = walk->offsets[walk->row + 1] - walk->done;
        for (entry *e = batch + *count; *count < BATCH; e++, ++*count) {
            if (!py->dict_next(row, &walk->position, &e->key, &e->attributes)) break;
            if (*count == end) return MINCUT_WALK_CHANGED;
            e->row = e->neighbor = walk->row;
            if (walk->neighbors) __builtin_prefetch(e->key);
        }
        if (*count == BATCH) break;
        if (*count != end) return MINCUT_WALK_CHANGED;
    }
    return MINCUT_WALK_OK;
}

/* An integer is its own hash, and ids such as those of map cells differ only in their high bits. So all bits are mixed. */
static uint32_t mixed(intptr_t hash) {
    return (uint32_t)(((uint64_t)hash ^ (uint64_t)hash >> 32) * 0x9E3779B97F4A7C15u >> 32);
}

/* The table has a power of two of slots, and is at most half full. */
static mincut_node_slot *first_slot(const mincut_dict_walk *walk, uint32_t hash) {
    return walk->slots + (hash & (walk->num_slots - 1));
}

static mincut_node_slot *next_slot(const mincut_dict_walk *walk, const mincut_node_slot *slot) {
    return walk->slots + ((slot - walk->slots + 1) & (walk->num_slots - 1));
}

static int enter_nodes(mincut_dict_walk *walk, int64_t most) {
    for (; walk->num_entered < walk->num_rows && most > 0; walk->num_entered++, most--) {
        void *node = walk->python->list_item(walk->nodes, walk->num_entered);
        intptr_t hash = walk->python->hash(node);
        if (hash == -1) return MINCUT_WALK_UNUSUAL; /* an exception is set, which the caller gets */
        mincut_node_slot *slot = first_slot(walk, mixed(hash));
        while (slot->node) slot = next_slot(walk, slot);
        *slot = (mincut_node_slot){node, mixed(hash), (int32_t)walk->num_entered};
        walk->has_odd_nodes |= !is_plain(walk->python, node);
    }
    return MINCUT_WALK_OK;
}

static int hash_key(const mincut_dict_walk *walk, entry *e) {
    intptr_t hash = walk->python->hash(e->key);
    if (hash == -1) return MINCUT_WALK_UNUSUAL;
    e->hash = mixed(hash);
    e->slot = first_slot(walk, e->hash);
    __builtin_prefetch(e->slot);
    return MINCUT_WALK_OK;
}

/* Moves on to a slot that has the key's hash, or is empty. */
static void guess_slot(const mincut_dict_walk *walk, entry *e) {
    while (e->slot->node && e->slot->hash != e->hash) e->slot = next_slot(walk, e->slot);
    if (e->slot->node != e->key) __builtin_prefetch(e->slot->node);
}

static int number(const mincut_dict_walk *walk, entry *e) {
    const mincut_python *py = walk->python;
    if (!walk->nodes) {
        int overflow;
        if (!is_among(type_of(e->key), py->integer_types, 4)) return MINCUT_WALK_UNUSUAL;
        e->neighbor = py->to_int64(e->key, &overflow);
        return 0 <= e->neighbor && e->neighbor < walk->num_rows ? MINCUT_WALK_OK : MINCUT_WALK_CHANGED;
    }
    for (; e->slot->node; e->slot = next_slot(walk, e->slot), guess_slot(walk, e)) {
        int is_equal = e->slot->node == e->key ? 1 : py->compare(e->slot->node, e->key, EQUAL);
        e->neighbor = e->slot->vertex;
        if (is_equal) return is_equal < 0 ? MINCUT_WALK_UNUSUAL : MINCUT_WALK_OK;
    }
    return MINCUT_WALK_CHANGED;
}

/* A dict keeps its items in a second block, whose address is its fifth word. The stable ABI does not promise that, but
 * a prefetch is only a hint, and any address will do. The caller has checked that a dict is that long. */
static void prefetch_items(const mincut_python *py, void *const *dict) {
    if (type_of(dict) != py->dict_type) return;
    __builtin_prefetch(dict[4]);
    __builtin_prefetch((const void *)((uintptr_t)dict[4] + 64));
}

/* Also notes the first value of every attribute. */
static int find_weight(mincut_dict_walk *walk, entry *e) {
    const mincut_python *py = walk->python;
    if (type_of(e->attributes) != py->dict_type) return MINCUT_WALK_UNUSUAL;
    void *name, *value;
    intptr_t position = 0, count = py->dict_size(e->attributes);
    e->weight = 0;
    for (intptr_t i = 0; i < count && py->dict_next(e->attributes, &position, &name, &value); i++) {
        if (name == walk->name) {
            e->weight = value;
            if (walk->has_name) continue;
            walk->has_name = 1;
        }
        if (type_of(name) != py->string_type) return MINCUT_WALK_UNUSUAL;
        if (!py->dict_item(walk->examples, name) && py->set_item(walk->examples, name, value)) return MINCUT_WALK_UNUSUAL;
    }
    /* An equal string need not be the same object. */
    if (count && !e->weight) e->weight = py->dict_item(e->attributes, walk->name);
    __builtin_prefetch(e->weight);
    return MINCUT_WALK_OK;
}

static uint8_t read_weight(const mincut_python *py, void *weight, mincut_amount *value) {
    if (is_among(type_of(weight), py->float_types, 3)) {
        value->real = py->to_double(weight);
        return MINCUT_WEIGHT_REAL;
    }
    int overflow = 1;
    if (is_among(type_of(weight), py->integer_types, 4)) value->integer = py->to_int64(weight, &overflow);
    return overflow ? MINCUT_WEIGHT_OTHER : MINCUT_WEIGHT_INTEGER;
}

/* Until its own turn, a row's part of the arrays holds the weights that earlier rows have left for it, each with the
 * number of that row. This moves them to where the row's entries will look for them. */
static void receive(mincut_dict_walk *walk, int64_t row) {
    int64_t first = walk->offsets[row];
    for (int64_t at = first; at < first + walk->waiting[row]; at++) {
        walk->mirrors[walk->neighbors[at]] = (mincut_mirror){walk->weights[at], (int32_t)row, walk->kinds[at]};
        walk->kinds[at] = MINCUT_WEIGHT_MISSING;
    }
}

static int send(mincut_dict_walk *walk, const entry *e, mincut_amount value, uint8_t kind) {
    int64_t at = walk->offsets[e->neighbor] + walk->waiting[e->neighbor]++;
    if (at >= walk->offsets[e->neighbor + 1]) return MINCUT_WALK_UNUSUAL;
    walk->neighbors[at] = (int32_t)e->row;
    walk->weights[at] = value;
    walk->kinds[at] = kind;
    return MINCUT_WALK_OK;
}

static int write_weight(mincut_dict_walk *walk, const entry *e, int64_t at) {
    mincut_amount value = {0};
    uint8_t kind = MINCUT_WEIGHT_MISSING;
    if (walk->mirrors && at == walk->offsets[e->row]) receive(walk, e->row);
    /* The two entries of an edge share one dict, and so cancel here. */
    walk->skew += (uint64_t)(uintptr_t)e->attributes * (uint64_t)(e->row - e->neighbor);
    if (is_mirror(walk, e)) {
        const mincut_mirror *mirror = &walk->mirrors[e->neighbor];
        if (mirror->row == e->row) value = mirror->weight, kind = (uint8_t)mirror->kind;
    } else if (e->weight) {
        kind = read_weight(walk->python, e->weight, &value);
        if (walk->mirrors && e->neighbor != e->row && send(walk, e, value, kind)) return MINCUT_WALK_UNUSUAL;
    }
    walk->kinds_seen |= 1 << kind;
    /* Without weights, these pages are never touched. */
    if (kind != MINCUT_WEIGHT_MISSING) walk->weights[at] = value, walk->kinds[at] = kind;
    return MINCUT_WALK_OK;
}

static int read_batch(mincut_dict_walk *walk, entry *batch, int count) {
    int status = MINCUT_WALK_OK;
    for (entry *e = batch; walk->nodes && e < batch + count && !status; e++) status = hash_key(walk, e);
    for (entry *e = batch; walk->nodes && e < batch + count && !status; e++) guess_slot(walk, e);
    for (entry *e = batch; e < batch + count && !status; e++) {
        if (walk->neighbors) status = number(walk, e);
        if (walk->name && !is_mirror(walk, e)) __builtin_prefetch(e->attributes);
    }
    for (entry *e = batch; walk->kinds_seen > 1 && e < batch + count && !status; e++) { /* once a weight is seen */
        if (!is_mirror(walk, e)) prefetch_items(walk->python, e->attributes);
    }
    for (entry *e = batch; walk->name && e < batch + count && !status; e++) {
        if (!is_mirror(walk, e)) status = find_weight(walk, e);
    }
    for (entry *e = batch; e < batch + count && !status; e++, walk->done++) {
        if (walk->name) status = write_weight(walk, e, walk->done);
        if (walk->neighbors) walk->neighbors[walk->done] = (int32_t)e->neighbor;
    }
    return status;
}

static void each_object(const entry *batch, int count, void (*change)(void *)) {
    for (const entry *e = batch; e < batch + count; e++) change(e->key), change(e->attributes);
}

static int32_t walk_dicts(mincut_dict_walk *walk, int64_t entries) {
    const mincut_python *py = walk->python;
    if (walk->nodes && walk->num_entered < walk->num_rows) return enter_nodes(walk, entries);
    entry batch[BATCH];
    int count, status = MINCUT_WALK_OK;
    for (int64_t end = walk->done + entries; !status && walk->done < end && walk->row < walk->num_rows;) {
        if ((status = collect(walk, batch, &count))) break;
        int may_run_code = (int)walk->has_odd_nodes;
        for (int i = 0; walk->nodes && i < count; i++) may_run_code |= !is_plain(py, batch[i].key);
        if (may_run_code) each_object(batch, count, py->hold);
        status = read_batch(walk, batch, count);
        if (may_run_code) each_object(batch, count, py->release);
    }
    return status;
}

void *mincut_dict_walker(void) { return (void *)walk_dicts; }
