/* What is no solver: the steps of reading a graph, the record of its check and the direct call, which only the Python
 * package uses, and the type names that Go's exports need. This header is not installed, and nothing in it is promised to
 * other programs. */
#ifndef MINCUT_PRIVATE_H
#define MINCUT_PRIVATE_H

#include "mincut.h"

/* Go has no const. With these names the exports get the prototypes of mincut.h, so the C compiler refuses a
 * header that disagrees with them. */
typedef const void const_void;
typedef const uint8_t const_uint8;
typedef const int32_t const_int32;
typedef const mincut_value const_value;
typedef const mincut_cuts const_cuts;
typedef const mincut_graph const_graph;
typedef const mincut_options const_options;
typedef const mincut_core_options const_core_options;
typedef const mincut_terminals const_terminals;
typedef const mincut_picture const_picture;
typedef const mincut_energy const_energy;
typedef const mincut_clusters const_clusters;
typedef const mincut_split_rule const_split_rule;

/* Returns an address to pass as the `job` of any mincut_start function. That function then makes no job, but
 * does the work on the calling thread and returns its status. On a small input, handing the work to another
 * thread would take most of the time. */
mincut_job *mincut_private_no_job(void);

/* A graph whose arrays never change, with room for what the first call's check finds, so that later calls need none. It
 * must outlive every job on it. The record starts as zeros. A first byte of 1 vouches that mincut_start_build_rows has
 * made the rows of undirected edges, without repeats. */
enum { MINCUT_RECORDED = 0x52454344 };
typedef struct mincut_recorded_graph {
    mincut_graph graph; /* with MINCUT_RECORDED in `reserved` */
    int64_t *degrees;   /* room for one of each vertex, which must not be NULL */
    uint64_t record[7];
} mincut_recorded_graph;

/* How a field of a text is written, and so what its value holds. */
enum {
    MINCUT_FIELD_PLAIN = 0,   /* an int64_t with neither a sign nor a leading zero */
    MINCUT_FIELD_INTEGER = 1, /* any other int64_t */
    MINCUT_FIELD_REAL = 2,    /* a double, which may be inf or nan */
    MINCUT_FIELD_HUGE = 3,    /* too large for its type: the nearest double */
    MINCUT_FIELD_WORD = 4     /* no number: an int64_t, which is the byte if there is just one, else 0 */
};

/* A text, and the fields of its lines. A line ends in a line feed or with the text. Blanks are space,
 * \t, \r, \v and \f. No digit or line feed may be a delimiter or start a comment. */
typedef struct mincut_fields {
    /* Set by the caller, who owns the buffers. */
    uint64_t size;
    const char *text;
    int64_t length;
    int32_t threads;       /* 0: every CPU that the process may use */
    char delimiter;        /* separates fields, which lose the blanks around them; 0: runs of blanks do */
    char trailing_comment; /* not 0: starts a comment anywhere in a line */
    char comments[10];     /* each, up to a NUL, makes a comment of a line that it begins, blanks aside */
    int64_t line_capacity;
    int64_t field_capacity;
    int64_t *widths; /* room for line_capacity: each line's number of fields, or -1 for a comment */
    void *values;    /* room for field_capacity elements of 8 bytes */
    uint8_t *kinds;  /* room for field_capacity */

    /* Set on MINCUT_OK. The buffers are written only if neither count exceeds its capacity. */
    int64_t num_lines;
    int64_t num_fields;
} mincut_fields;

/* Holds item i at data[i * stride], where the stride counts elements. */
typedef struct mincut_column {
    const void *data;
    int64_t stride;
    int64_t type; /* an element type */
} mincut_column;

/* How ids become vertex numbers. */
enum {
    MINCUT_AS_GIVEN = 0,     /* they are the numbers, below `limit` */
    MINCUT_RISING = 1,       /* the distinct ids, in rising order */
    MINCUT_BY_APPEARANCE = 2 /* the distinct ids, which are below `limit`, as the edges name them */
};

/* What becomes of edges that join the same two vertices. Without weights, the last three are alike. */
enum { MINCUT_REPEATS_KEEP = 0, MINCUT_REPEATS_FIRST = 1, MINCUT_REPEATS_MAX = 2, MINCUT_REPEATS_SUM = 3 };

/* Columns of edges, and the same edges as the arrays of a mincut_graph, with sorted rows. Loops are dropped,
 * unless the edges are directed and repeats are kept. */
typedef struct mincut_edge_columns {
    /* Set by the caller, who owns the buffers. Only the part that the graph needs is touched. */
    uint64_t size;
    int64_t num_edges;
    mincut_column sources, targets; /* integers of one type */
    mincut_column weights;          /* of any type */
    int32_t numbering;
    int32_t limit;
    int32_t repeats;
    int32_t directed; /* not 0: an edge is entered in its source's row only */
    int64_t threads;  /* 0: every CPU that the process may use */
    /* The room for vertices is `limit` with MINCUT_AS_GIVEN. Otherwise it is two for each edge, but no more
     * than 2^31 - 1 or, with MINCUT_BY_APPEARANCE, than `limit`. */
    int64_t *ids;        /* room for the vertices; not needed with MINCUT_AS_GIVEN */
    int64_t *offsets;    /* room for one more */
    int32_t *neighbors;  /* room for two entries an edge; one if they are directed */
    void *entry_weights; /* likewise, if there are weights: int64_t for integers, else double */

    /* Set on MINCUT_OK. There are offsets[num_vertices] entries. Edges are named by their places, or -1. */
    int64_t num_vertices;
    int64_t num_repeats;      /* the edges that join the same vertices as an earlier one */
    int64_t first_loop;       /* that was dropped */
    int64_t first_bad_weight; /* negative or NaN, loops aside */
    int64_t first_unclear;    /* in the rows' order, a repeat that is more than a reversal with the same weight */
    int64_t first_overflow;   /* in the rows' order, an edge whose sum does not fit */
} mincut_edge_columns;

/* These two start, as mincut_start_k_core does, the steps of reading a graph: turning text into numbers, and
 * edges into rows. The struct and all that it points to must stay alive and unchanged. */
mincut_status mincut_start_scan(mincut_fields *fields, mincut_result *result, mincut_job *job);
mincut_status mincut_start_build_rows(mincut_edge_columns *columns, mincut_result *result, mincut_job *job);

/* The functions and types of Python's stable ABI that walking dicts needs. */
typedef struct mincut_python {
    int (*dict_next)(void *dict, intptr_t *position, void **key, void **value); /* PyDict_Next */
    intptr_t (*dict_size)(void *dict);                                          /* PyDict_Size */
    void *(*dict_item)(void *dict, void *key);                                  /* PyDict_GetItemWithError */
    int (*set_item)(void *dict, void *key, void *value);                        /* PyDict_SetItem */
    void *(*list_item)(void *list, intptr_t index);                             /* PyList_GetItem */
    intptr_t (*hash)(void *object);                                             /* PyObject_Hash */
    int (*compare)(void *first, void *second, int operation);                   /* PyObject_RichCompareBool */
    long long (*to_int64)(void *number, int *overflow);                         /* PyLong_AsLongLongAndOverflow */
    double (*to_double)(void *number);                                          /* PyFloat_AsDouble */
    void (*hold)(void *object), (*release)(void *object);                       /* Py_IncRef and Py_DecRef */
    const void *dict_type, *string_type;
    const void *integer_types[4], *float_types[3]; /* int comes first. None runs Python code when it is converted */
} mincut_python;

enum { MINCUT_WEIGHT_MISSING = 0, MINCUT_WEIGHT_INTEGER = 1, MINCUT_WEIGHT_REAL = 2, MINCUT_WEIGHT_OTHER = 3 };

enum {
    MINCUT_WALK_OK = 0,
    MINCUT_WALK_UNUSUAL = 1, /* an object has another type than the walk can read */
    MINCUT_WALK_CHANGED = 2  /* a row has another length than the offsets say, or names no vertex */
};

typedef struct mincut_node_slot {
    void *node;
    uint32_t hash;
    int32_t vertex;
} mincut_node_slot;

/* The weight of the edge between a vertex and the later vertex `row`. */
typedef struct mincut_mirror {
    mincut_amount weight;
    int32_t row, kind;
} mincut_mirror;

/* A list of dicts, each from a neighbour to a dict of attributes, and the arrays that get an item for each of their
 * entries. The caller keeps every object alive, and shows none but the rows' dicts to anyone else. */
typedef struct mincut_dict_walk {
    const mincut_python *python;
    void *rows;
    int64_t num_rows;
    const int64_t *offsets;

    int32_t *neighbors;      /* NULL: the keys are not read */
    void *nodes;             /* a list with the node of each row; NULL: the keys are the rows' numbers */
    mincut_node_slot *slots; /* zeros, for a hash table of the nodes */
    int64_t num_slots;       /* a power of two, and at least twice the rows */

    void *name;     /* the str that names the weight; NULL: the attributes are not read */
    void *examples; /* a dict that gets the first value of each attribute */
    mincut_amount *weights;
    uint8_t *kinds;         /* zeros at first */
    mincut_mirror *mirrors; /* zeros, one for each row; NULL unless the rows are those of an undirected graph */
    int32_t *waiting;       /* likewise */

    /* Zeros at first. The walk has ended when `row` is num_rows. */
    int64_t row, done, num_entered, has_odd_nodes, has_name;
    intptr_t position;
    int64_t kinds_seen; /* a bit for each kind */
    uint64_t skew;      /* not 0 at the end if the two entries of an edge have different dicts */
} mincut_dict_walk;

/* Returns the address of a function `int32_t (mincut_dict_walk *walk, int64_t entries)`, which goes on for about that
 * many entries and returns a MINCUT_WALK status. It is plain C, and must be called with the GIL held. The second name is
 * for those platforms on which only Go's own functions are exported. */
void *mincut_dict_walker(void);
void *mincut_private_dict_walker(void);

/* Starts the check that every solver makes of an undirected graph, and nothing more. */
mincut_status mincut_start_check(const mincut_graph *graph, int32_t threads, mincut_result *result, mincut_job *job);

#endif
