/* mincut: exact minimum cuts of graphs.
 *
 * Zero each struct, set its `size` to its sizeof, and fill in what you need. Structs only ever grow
 * at the end, and a zero field always means the default, so a program keeps working with later
 * libraries. Every function may be called from any thread. The library never prints.
 *
 *     mincut_graph graph = {.size = sizeof graph, ...};
 *     mincut_result result = {.size = sizeof result, .partition = partition};
 *     if (mincut_solve(&graph, NULL, &result) != MINCUT_OK) puts(result.message);
 */
#ifndef MINCUT_H
#define MINCUT_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Rises when a function or a field is added. No solver is ever removed, and nothing is renumbered. */
#define MINCUT_ABI_VERSION 12

typedef int32_t mincut_status;
enum {
    MINCUT_OK = 0,
    MINCUT_RUNNING = 1,      /* mincut_wait timed out */
    MINCUT_CANCELLED = 2,    /* by mincut_cancel, or by a time limit that left a cutoff undecided */
    MINCUT_BAD_ARGUMENT = 3, /* a null or misaligned pointer, a wrong size, type, option or job */
    MINCUT_BAD_GRAPH = 4,    /* too few or too many vertices, bad offsets, an index out of range */
    MINCUT_BAD_WEIGHT = 5,   /* the weight of entry (fault_u, fault_v) is negative or NaN */
    MINCUT_ASYMMETRIC = 6,   /* entry (fault_u, fault_v) differs from entry (fault_v, fault_u) */
    MINCUT_OVERFLOW = 7,     /* the weights add up to more than the solver can hold */
    MINCUT_NO_MEMORY = 8,    /* the system refused bytes_needed bytes */
    MINCUT_INTERNAL = 9,     /* a bug, or a memory fault while reading the arrays */
    MINCUT_ADJACENT = 10,    /* nothing separates fault_u from fault_v: an edge joins them, or infinite ones do */
    MINCUT_TOO_MANY = 11     /* a ranking would have more than ten million cuts */
};

/* Element types of a graph's arrays. */
enum { MINCUT_NONE = 0, MINCUT_INT32 = 1, MINCUT_INT64 = 2, MINCUT_FLOAT64 = 3 };

/* Algorithms. */
enum {
    MINCUT_EXACT = 0,   /* the fastest exact route; one partition for a seed, on any thread count */
    MINCUT_PARCUT = 1,  /* exact: the VieCut bound, then parallel CAPFOREST rounds */
    MINCUT_NOI = 2,     /* exact: sequential Nagamochi-Ono-Ibaraki */
    MINCUT_INEXACT = 3, /* the VieCut heuristic: a real cut, usually a minimum one */
    MINCUT_CACTUS = 4   /* the most balanced minimum cut, whatever the seed and threads; since version 4 */
};

/* CAPFOREST's priority queues. */
enum { MINCUT_QUEUE_AUTO = 0, MINCUT_QUEUE_BQUEUE = 1, MINCUT_QUEUE_BSTACK = 2, MINCUT_QUEUE_HEAP = 3 };

/* Phases of a solve. Expect others from later libraries. */
enum {
    MINCUT_CHECKING = 0, MINCUT_BOUNDING = 1, MINCUT_CONTRACTING = 2, MINCUT_SWEEPING = 3, MINCUT_ON_CLUSTERS = 4,
    MINCUT_FLOWING = 5, MINCUT_EXPANDING = 6,
    MINCUT_BRANCHING = 7 /* in which the share that is done is the lower bound over the best cut */
};

/* A symmetric matrix in compressed sparse row form: each edge appears in the rows of both its ends.
 * The arrays are read in place, never written, and must not change during a call or a job. Rows
 * need not be sorted, repeated entries add up, and the diagonal is ignored. */
typedef struct mincut_graph {
    uint64_t size;
    int64_t num_vertices;
    int64_t num_entries;   /* twice the number of edges */
    const void *offsets;   /* num_vertices + 1 of them; row v is entries offsets[v] to offsets[v+1] - 1 */
    const void *neighbors; /* num_entries of them, counted from 0 */
    const void *weights;   /* num_entries of them, or NULL with MINCUT_NONE: every edge weighs 1 */
    int32_t offset_type;   /* MINCUT_INT32 or MINCUT_INT64 */
    int32_t neighbor_type; /* MINCUT_INT32 or MINCUT_INT64 */
    int32_t weight_type;   /* any of the four */
    int32_t reserved;      /* 0 */
} mincut_graph;

/* The weight of a cut. The library always sets `real`, and `integer` unless the weights are floats. */
typedef struct mincut_value {
    int64_t integer;
    double real;
} mincut_value;

/* With a cutoff, a solve ends in one of three ways:
 *   - MINCUT_OK and a value below the cutoff. A cut weighs that, and `exact` tells whether it is a minimum one.
 *   - MINCUT_OK and the cutoff as the value. No cut is lighter, though MINCUT_INEXACT does not prove that. `exact` is 0
 *     for a finite cutoff, since the minimum may be heavier.
 *   - MINCUT_CANCELLED, if the time limit passes before an exact algorithm knows which of the two holds. */
typedef struct mincut_options {
    uint64_t size;
    int32_t algorithm;
    int32_t queue;
    int32_t threads;     /* 0: every CPU that the process may use */
    int32_t has_cutoff;  /* not 0: the result is min(cut, cutoff); result.partition must be NULL */
    uint64_t seed;
    double time_limit;   /* seconds, after which the best cut so far is returned; 0: none */
    mincut_value cutoff; /* `real` is read for float weights, `integer` otherwise */
} mincut_options;

/* An entry of the matrix that crosses the cut. Repeated entries are listed one by one. */
typedef struct mincut_edge {
    int32_t u; /* on side 1 */
    int32_t v; /* on side 0 */
    union {
        int64_t integer;
        double real; /* for float weights */
    } weight;
} mincut_edge;

typedef struct mincut_result {
    /* Set by the caller, who owns both buffers. */
    uint64_t size;
    /* Room for num_vertices zeros and ones: 1 marks the smaller side and, on a tie, the side without
     * vertex 0. NULL asks for the value alone. */
    int32_t *partition;
    mincut_edge *edges; /* room for edge_capacity edges; may be NULL if that is 0 */
    int64_t edge_capacity;

    /* Set on MINCUT_OK. */
    mincut_value value;
    int64_t num_edges; /* may exceed edge_capacity: see mincut_cut_edges */
    int64_t exact;     /* 1 if the value is proven to be the minimum */

    /* Set on failure. */
    int64_t fault_u; /* the entry to blame, or -1 */
    int64_t fault_v;
    int64_t bytes_needed;
    char message[256]; /* UTF-8, ends in a NUL */
} mincut_result;

/* Two groups of vertex numbers, neither empty, without a vertex in common. */
typedef struct mincut_terminals {
    uint64_t size;
    const int32_t *sources, *sinks;
    int64_t num_sources, num_sinks;
    int32_t directed; /* not 0: each entry is an arc from its row, and the matrix need not be symmetric */
    int32_t threads;  /* a flow uses them for the input checks; 0: every CPU that the process may use */
} mincut_terminals;

/* An amount is `real` if the weights are floats, and `integer` otherwise. */
typedef union mincut_amount {
    int64_t integer;
    double real;
} mincut_amount;

/* An edge that carries flow from u to v. Repeated entries make one edge. */
typedef struct mincut_flow_edge {
    int32_t u, v;
    mincut_amount flow, capacity;
} mincut_flow_edge;

typedef struct mincut_flow {
    /* Set by the caller, who owns the buffer. Only the part that the flow needs is touched. */
    uint64_t size;
    int32_t smallest_source_side; /* not 0: the sources' side is the smallest that a minimum cut allows */
    int32_t reserved;             /* 0 */
    mincut_flow_edge *edges;      /* NULL asks for the cut alone */
    int64_t edge_capacity;        /* at least the graph's num_entries, or half of that if it is undirected */

    /* Set on MINCUT_OK. The edges are those with a flow above 0, sorted by u and then v, and they form no
     * cycle. If the value is infinite, they are the edges of some paths without a limit. */
    int64_t num_edges;
} mincut_flow;

/* A path has the vertices from the `end` of the one before it, or from 0, up to its own. */
typedef struct mincut_path {
    int64_t end;
    mincut_amount amount;
} mincut_path;

typedef struct mincut_paths {
    /* Set by the caller, who owns the buffers. */
    uint64_t size;
    int32_t num_vertices;    /* of the graph */
    int32_t has_floats;      /* not 0 if its weights are floats */
    mincut_flow_edge *edges; /* of a mincut_flow; each path that is written is subtracted from them */
    int64_t num_edges;
    int64_t capacity;   /* at least num_vertices */
    int32_t *vertices;  /* room for capacity */
    mincut_path *paths; /* room for capacity / 2 */

    int64_t num_paths; /* set on MINCUT_OK; 0 once the flow is used up */
} mincut_paths;

/* Lists of two or more vertices each. A list reaches from the end of the one before it, or from 0, to its own. */
typedef struct mincut_lists {
    /* Set by the caller, who owns the buffers. Twice the graph's num_entries is always enough. */
    uint64_t size;
    int64_t capacity;
    int32_t *vertices; /* room for capacity */
    int64_t *ends;     /* room for capacity / 2 */

    /* Set on MINCUT_OK. If num_vertices exceeds the capacity, call again with that much. */
    int64_t num_lists;
    int64_t num_vertices; /* of all lists together */
} mincut_lists;

/* The side of a vertex that is in the separator. */
enum { MINCUT_IN_SEPARATOR = -1 };

/* Joins each pixel to the one at an offset, where that is inside the picture. A link has no direction. */
typedef struct mincut_links {
    const int64_t *offset; /* one number for each axis, not all 0 */
    const void *capacities;
    int64_t num_capacities; /* one for all links, or one for each pixel, or one for each pixel with such a link */
} mincut_links;

/* A grid whose pixels are tied to a source, to a sink and to their neighbours. All arrays are in row-major order. */
typedef struct mincut_picture {
    uint64_t size;
    int32_t num_axes;
    int32_t capacity_type; /* of all capacities: MINCUT_INT64 or MINCUT_FLOAT64 */
    const int64_t *shape;  /* num_axes of them */
    int64_t num_pixels;    /* their product */
    const void *source;    /* each pixel's capacity from the source; since version 12 it may be negative */
    const void *sink;      /* and to the sink */
    const mincut_links *links;
    int32_t num_links; /* at most 127 */
    int32_t threads;   /* 0: every CPU that the process may use */
} mincut_picture;

/* The length of the memory in which mincut_start_segment_again keeps a picture's flow. */
#define MINCUT_SEGMENTER_WORDS(num_pixels, num_links) (24 + (int64_t)(num_pixels) * (2 * (num_links) + 5))

/* What the pixels of a picture or the vertices of a graph pay for their classes. */
typedef struct mincut_energy {
    uint64_t size;
    int32_t num_classes;
    int32_t cost_type; /* of both arrays: a picture's capacity_type, and MINCUT_FLOAT64 if a graph's weights are floats */
    const void *costs; /* a row of num_classes for each vertex; they may be negative or infinite, but not all infinite */
    /* A row for each class, of a metric. Neighbours pay their link times the distance of their classes. NULL: all are 1. */
    const void *distances;
    int32_t has_start; /* not 0: result->partition holds the classes to start from; otherwise each starts in its cheapest */
    int32_t threads;   /* 0: every CPU that the process may use */
    double time_limit; /* seconds, after which the classes so far are returned; 0: none */
} mincut_energy;

/* Once a job has ended with MINCUT_OK, `done` is 1 and, if the job sets result->value, `best` is that value. */
typedef struct mincut_report {
    uint64_t size;
    int64_t phase;
    double done;       /* the share of this phase that is done, from 0 to 1 */
    mincut_value best; /* the lightest cut so far; `real` is infinite until there is one */
} mincut_report;

typedef struct mincut_core_options {
    uint64_t size;
    int64_t k;       /* at least 0 */
    int32_t threads; /* 0: every CPU that the process may use */
    /* Not 0: keep only the component with the most vertices and, on a tie, the one whose first vertex
     * comes first. */
    int32_t largest_component;
} mincut_core_options;

/* A part of a graph, in the form of a mincut_graph, without loops or repeated entries. */
typedef struct mincut_subgraph {
    /* Set by the caller, who owns the buffers and sizes them by the whole graph. Only the part that
     * the subgraph needs is touched. */
    uint64_t size;
    int32_t *vertices;  /* room for num_vertices: each vertex's number in the whole graph, rising */
    int64_t *offsets;   /* room for num_vertices + 1 */
    int32_t *neighbors; /* room for num_entries */
    void *weights;      /* room for num_entries elements of 8 bytes, whatever the graph's weight_type */

    /* Set on MINCUT_OK. */
    int64_t num_vertices;
    int64_t num_entries;
    /* The whole graph's, except that MINCUT_NONE and MINCUT_INT32 may become MINCUT_INT64 if that graph
     * has repeated entries or zeros. */
    int64_t weight_type;
} mincut_subgraph;

/* The kinds of a cactus's node: which unions of its children are sides of minimum cuts too. */
enum {
    MINCUT_NODE_PLAIN = 0, /* none */
    MINCUT_NODE_CYCLE = 1, /* it has k >= 2 children and no own vertices: each run of 2 to k - 1 children */
    MINCUT_NODE_LOOSE = 2  /* only the root, if the cut is 0 or infinite: any union but none and all */
};

/* Stands for the vertices order[start] to order[end - 1]: first its own, then its children's in turn. */
typedef struct mincut_cactus_node {
    int32_t parent; /* -1 for the root */
    int32_t start;
    int32_t end;
    int32_t kind;
} mincut_cactus_node;

/* All minimum cuts, as a rooted tree in preorder. Each node but the root is a side of a minimum cut, and
 * the nodes' kinds give the other cuts. Unless the root is loose, no cut is given twice. */
typedef struct mincut_cactus {
    /* Set by the caller, who owns the buffers. Only the part that the tree needs is touched. */
    uint64_t size;
    int32_t threads;           /* 0: every CPU that the process may use */
    int32_t reserved;          /* 0 */
    int32_t *order;            /* room for num_vertices */
    mincut_cactus_node *nodes; /* room for 2 * num_vertices */

    /* Set on MINCUT_OK. order[balanced_start] to order[balanced_end - 1] is a side of the most
     * balanced minimum cut. */
    int64_t num_nodes;
    int64_t balanced_start;
    int64_t balanced_end;
} mincut_cactus;

/* Puts each vertex in a cluster, numbered below `count`, or with a negative number in none. */
typedef struct mincut_clusters {
    uint64_t size;
    const int32_t *cluster_of; /* num_vertices of them */
    int32_t count;
    int32_t threads; /* 0: every CPU that the process may use */
} mincut_clusters;

/* The subgraph on one cluster. Its cut is 0 if it has fewer than two vertices. */
typedef struct mincut_cluster_cut {
    int64_t vertices;
    int64_t edges;
    mincut_value value;
} mincut_cluster_cut;

/* How a threshold depends on a part's number of vertices. */
enum { MINCUT_CONSTANT = 0, MINCUT_LOG10 = 1, MINCUT_LOG2 = 2, MINCUT_SQRT = 3 };

/* Which cut splits a part, and when. */
enum {
    MINCUT_MOST_BALANCED = 0, /* the most balanced minimum cut, unless it is above the threshold */
    MINCUT_ANY_MINIMUM = 1,   /* any minimum cut, likewise */
    MINCUT_K_EDGE = 2,        /* any cut below a constant k > 0: leaves the maximal k-edge-connected subgraphs */
    /* As the first two, but they drop the vertex of the lowest degree while that is within the threshold, and
     * then make at most one cut. Since version 6. */
    MINCUT_ONE_BALANCED_CUT = 3,
    MINCUT_ONE_MINIMUM_CUT = 4
};

typedef struct mincut_split_rule {
    uint64_t size;
    /* The threshold is `real` times the growth. Set `integer` too: it is a constant one for integer weights. */
    mincut_value factor;
    int32_t growth;
    int32_t manner;
    int64_t min_size; /* smaller parts are dropped */
} mincut_split_rule;

/* A cut of a Gomory-Hu tree. Its smaller side is order[start] to order[end - 1]; of two equal sides, that is the one
 * without the first vertex of its component. */
typedef struct mincut_tree_cut {
    mincut_value value;
    int32_t start, end;
} mincut_tree_cut;

/* The light cuts of a Gomory-Hu tree. Their smaller sides are nested or disjoint. Infinite cuts are never listed. */
typedef struct mincut_cuts {
    /* Set by the caller, who owns the buffers. */
    uint64_t size;
    int64_t num_vertices;
    int32_t threads;       /* 0: every CPU that the process may use */
    int32_t has_below;     /* not 0: only the cuts that weigh less than `below` */
    mincut_value below;    /* `real` is read for float weights, `integer` otherwise */
    int32_t min_size;      /* only the cuts with at least that many vertices on each side */
    int32_t count;         /* not 0: only that many of the lightest */
    int32_t *order;        /* room for num_vertices */
    mincut_tree_cut *cuts; /* likewise. The lightest come first, and on a tie the one that cuts off more */

    /* Set on MINCUT_OK. */
    int64_t num_cuts;
} mincut_cuts;

/* A cut's members and its bounds reach from the ends of the cut before it, or from 0, up to its own. The value of a set of
 * vertices is their number. The loss is `real` if the vertex weights are floats. */
typedef struct mincut_ranked_cut {
    mincut_value value, loss;
    int64_t members_end, bounds_end;
} mincut_ranked_cut;

/* Cuts with the largest loss first, and of equal losses the lightest. The loss is the weight of all vertices that are cut
 * off from the heaviest part of their component, or from the sources. */
typedef struct mincut_ranking {
    /* Set by the caller. */
    uint64_t size;
    const void *vertex_weights; /* as for mincut_start_vertex_cut, but their sum must be finite */
    int32_t weight_type;
    int32_t threads;        /* 0: every CPU that the process may use */
    const int32_t *sources; /* taken as one vertex, which is never removed; components without any are left out */
    int64_t num_sources;
    mincut_value min_loss; /* only the cuts that lose that much; `real` is read for float vertex weights */
    int64_t top;           /* not 0: only that many of the first cuts */

    /* Set on MINCUT_OK, in memory that mincut_free_ranking gives back. An empty array is NULL. */
    int64_t num_cuts;
    mincut_ranked_cut *cuts;
    mincut_edge *edges; /* the members of cuts of edges, each with its `u` on the side that is lost */
    int32_t *vertices;  /* the members of cuts of vertices */
    /* A cut's bounds rise. It cuts off order[b[0]] to order[b[1] - 1], order[b[2]] to order[b[3] - 1], and so on. */
    int32_t *bounds;
    int32_t *order; /* num_vertices of them */
} mincut_ranking;

/* Names a call that runs in the background. Every mincut_start function makes one, for mincut_wait,
 * mincut_cancel, mincut_progress and mincut_free. Never 0, and never used twice. */
typedef uint64_t mincut_job;

/* Returns the MINCUT_ABI_VERSION that the library was built with. */
int32_t mincut_abi_version(void);

/* Finds a minimum cut and returns when it has. `options` may be NULL for the defaults. If `result` is
 * NULL or too small, the status is MINCUT_BAD_ARGUMENT and there is no message. */
mincut_status mincut_solve(const mincut_graph *graph, const mincut_options *options, mincut_result *result);

/* Lists the edges that cross result->partition in result->edges and sets result->num_edges. Call it
 * with a larger buffer when a solve found more edges than fitted. */
mincut_status mincut_cut_edges(const mincut_graph *graph, mincut_result *result);

/* Starts mincut_solve in the background. On MINCUT_OK, *job must be passed to mincut_free, and until
 * then the graph's arrays, `result` and its buffers must stay alive; the structs `graph` and
 * `options` are copied. Otherwise *job is 0 and `result` has the message. */
mincut_status mincut_start(const mincut_graph *graph, const mincut_options *options, mincut_result *result,
                           mincut_job *job);

/* Starts, as mincut_start does, the search for the minimum cut between two groups, whose arrays must stay
 * alive. result->partition is needed: 1 marks the sinks' side, the smallest that a minimum cut allows. Each
 * edge's `u` is on side 0. To list the edges again, give mincut_cut_edges the partition with its sides
 * exchanged. Since version 6. */
mincut_status mincut_start_between(const mincut_graph *graph, const mincut_terminals *terminals,
                                   mincut_result *result, mincut_job *job);

/* Like mincut_start_between, and lists a maximum flow too. `flow` must stay alive. Since version 8. */
mincut_status mincut_start_flow(const mincut_graph *graph, const mincut_terminals *terminals, mincut_flow *flow,
                                mincut_result *result, mincut_job *job);

/* These three start as mincut_start does, and all that they point to must stay alive. Of `result`, only the size
 * and the fields for a failure are used, and by the third `value`. Since version 8.
 * The first splits a flow into paths from a source to a sink, and writes as many as fit. Call it until it finds
 * none. No path repeats a vertex, and their amounts add up to the flow's value.
 * The second takes as many sources as sinks, and writes to values[i] the weight of the minimum cut between
 * sources[i] and sinks[i], on all its threads.
 * The third finds a picture's minimum cut. It writes 1 to `mask` for each pixel on the source's side, and 0 for
 * the sink's, which is the smallest that a minimum cut allows. If the value is infinite, the mask means nothing.
 * A finite minimum that a double cannot hold is MINCUT_OVERFLOW. */
mincut_status mincut_start_paths(const mincut_terminals *terminals, mincut_paths *paths, mincut_result *result,
                                 mincut_job *job);
mincut_status mincut_start_pair_values(const mincut_graph *graph, const mincut_terminals *pairs,
                                       mincut_value *values, mincut_result *result, mincut_job *job);
mincut_status mincut_start_segment(const mincut_picture *picture, uint8_t *mask, mincut_result *result,
                                   mincut_job *job);

/* These four start as mincut_start does, and all that they point to must stay alive. Since version 12.
 * The first is mincut_start_segment from the last flow, which it keeps in `memory`. That has MINCUT_SEGMENTER_WORDS, which are
 * zero at first. Between the calls, only the picture's `source` and `sink` may change. `changed` has 1 for each pixel
 * where they have since the last call that succeeded, and 0 for the others; with NULL, all are read again. The memory stays usable
 * after any failure.
 * The next two write a class for each pixel or vertex to result->partition, by the moves of alpha expansion. They set
 * result->value to the energy, which is infinite if they found no other, and result->exact to 1 if no move can lower it. Of the
 * picture, they do not read `source`, `sink` and `threads`.
 * The last finds the lightest cut that separates several groups. result->partition must hold each vertex's group, from 0, or -1,
 * and gets a side for each. The algorithm is MINCUT_EXACT, or MINCUT_INEXACT for a cut of at most twice the least weight. It sets
 * result->value, result->exact and *lower_bound, and lists no edges. */
mincut_status mincut_start_segment_again(const mincut_picture *picture, int64_t *memory, int64_t num_words,
                                         const uint8_t *changed, uint8_t *mask, mincut_result *result,
                                         mincut_job *job);
mincut_status mincut_start_expand_picture(const mincut_picture *picture, const mincut_energy *energy,
                                          mincut_result *result, mincut_job *job);
mincut_status mincut_start_expand_graph(const mincut_graph *graph, const mincut_energy *energy, mincut_result *result,
                                        mincut_job *job);
mincut_status mincut_start_multiway(const mincut_graph *graph, const mincut_options *options,
                                    mincut_value *lower_bound, mincut_result *result, mincut_job *job);

/* Like mincut_start, for a graph whose entries are arcs from their rows. It finds the lightest set of arcs that leave a
 * set of vertices, which is side 0. The edges are listed as by mincut_start_between. The algorithm and the queue
 * must be the defaults. Since version 9. */
mincut_status mincut_start_directed(const mincut_graph *graph, const mincut_options *options, mincut_result *result,
                                    mincut_job *job);

/* These three start as mincut_start does, and all that they point to must stay alive. They ignore the graph's
 * weights: every entry makes a neighbour. Since version 9.
 * The first finds a lightest set of vertices without which no path leads from side 0 to side 1. It sets result->value,
 * and writes 0, 1 or MINCUT_IN_SEPARATOR to result->partition. The sources are on side 0 and the sinks on side 1; for
 * the whole graph's separator, leave both groups empty. A complete graph has its heaviest vertex on side 0, and all
 * others in the separator. `vertex_weights` has num_vertices elements of MINCUT_INT64, which add up to less than 2^59,
 * or of MINCUT_FLOAT64; or it is NULL with MINCUT_NONE, and each vertex weighs 1.
 * The second lists as many paths from a source to a sink as there can be that share no other vertex.
 * The third lists the maximal k-vertex-connected subgraphs of an undirected graph, which have more than k vertices and
 * may overlap. Each list rises, and they come in lexicographic order. */
mincut_status mincut_start_vertex_cut(const mincut_graph *graph, const mincut_terminals *terminals,
                                      const void *vertex_weights, int32_t weight_type, mincut_result *result,
                                      mincut_job *job);
mincut_status mincut_start_disjoint_paths(const mincut_graph *graph, const mincut_terminals *terminals,
                                          mincut_lists *lists, mincut_result *result, mincut_job *job);
mincut_status mincut_start_vertex_components(const mincut_graph *graph, int32_t threads, int32_t k,
                                             mincut_lists *lists, mincut_result *result, mincut_job *job);

/* These two start as mincut_start does. Their arrays have room for num_vertices, and must stay alive. Of
 * `result`, only the size and the fields for a failure are used. Since version 6.
 * The first writes a Gomory-Hu tree: each vertex's parent, which is -1 for vertex 0, and the weight of the
 * edge to it. The second writes for each vertex one of its class,
 * where no cut below k separates a class. */
mincut_status mincut_start_cut_tree(const mincut_graph *graph, int32_t threads, int32_t *parents,
                                    mincut_value *weights, mincut_result *result, mincut_job *job);
mincut_status mincut_start_edge_components(const mincut_graph *graph, int32_t threads, mincut_value k,
                                           int32_t *leaders, mincut_result *result, mincut_job *job);

/* These three start as mincut_start does, and all that they point to must stay alive. Since version 10.
 * The first fills `cuts`, and builds only as much of the tree as that needs. The second does so from a tree that
 * mincut_start_cut_tree has written. Of `result`, they use only the size and the fields for a failure.
 * The third lists the edges of all those cuts in result->edges, and counts them in result->num_edges. The edges of cut i
 * end at ends[i], and start where those of the cut before it end. Each has its `u` on the smaller side, and repeated
 * entries make one edge. If they do not all fit, only `ends` and the count are written. */
mincut_status mincut_start_weak_cuts(const mincut_graph *graph, mincut_cuts *cuts, mincut_result *result,
                                     mincut_job *job);
mincut_status mincut_start_tree_cuts(const int32_t *parents, const mincut_value *weights, mincut_cuts *cuts,
                                     mincut_result *result, mincut_job *job);
mincut_status mincut_start_edges_of_cuts(const mincut_graph *graph, const mincut_cuts *cuts, int64_t *ends,
                                         mincut_result *result, mincut_job *job);

/* The first two start as mincut_start does, and all that they point to must stay alive. Of `result`, they use only the size
 * and the fields for a failure. Since version 11.
 * The first lists every set of edges, lighter than `below`, whose removal splits a component and of which no part does so.
 * An edge of weight 0 counts as an edge. The second does that for sets of fewer than `below` vertices, or with 0 for the
 * smallest sets, and ignores the graph's weights.
 * The third frees the list, once the job has ended. It may be called whatever the job's status, and more than once. */
mincut_status mincut_start_ranked_cuts(const mincut_graph *graph, mincut_value below, mincut_ranking *ranking,
                                       mincut_result *result, mincut_job *job);
mincut_status mincut_start_ranked_vertex_cuts(const mincut_graph *graph, int32_t below, mincut_ranking *ranking,
                                              mincut_result *result, mincut_job *job);
mincut_status mincut_free_ranking(mincut_ranking *ranking);

/* Starts, as mincut_start does, the search for the k-core: the largest subgraph in which every vertex
 * has at least k distinct neighbours other than itself. An entry makes a neighbour whatever its weight.
 * The graph is checked as for a solve, but it and its core may have any number of vertices. `core` and
 * its buffers must stay alive too. Of `result`, only the size and the fields for a failure are used.
 * The job reports no progress until it ends. Since version 2. */
mincut_status mincut_start_k_core(const mincut_graph *graph, const mincut_core_options *options,
                                  mincut_subgraph *core, mincut_result *result, mincut_job *job);

/* Like mincut_start_k_core, with a k for each vertex: writes 1 to `members` for the largest set in which each
 * vertex has at least its `needs` of neighbours, and 0 for the rest. Since version 7. */
mincut_status mincut_start_peel(const mincut_graph *graph, const int32_t *needs, uint8_t *members,
                                mincut_result *result, mincut_job *job);

/* Starts, as mincut_start does, the search for all minimum cuts. `cactus` and its buffers must stay
 * alive too. Of `result`, only the size, `value`, `exact` and the fields for a failure are used.
 * Since version 4. */
mincut_status mincut_start_cactus(const mincut_graph *graph, mincut_cactus *cactus, mincut_result *result,
                                  mincut_job *job);

/* These three start as mincut_start_k_core does, and all arrays must stay alive. Since version 5.
 * The first fills one of `cuts` for each cluster. The second splits the clusters until each part passes
 * the rule or is one vertex, and writes each vertex's part, numbered in order of first vertex, or -1.
 * The third lists in result->edges, and counts in result->num_edges, a sparse subgraph in which every cut
 * weighs what it does in the graph, or at least `bound`; room for num_entries / 2 edges suffices. */
mincut_status mincut_start_cluster_cuts(const mincut_graph *graph, const mincut_clusters *clusters,
                                        mincut_cluster_cut *cuts, mincut_result *result, mincut_job *job);
mincut_status mincut_start_split(const mincut_graph *graph, const mincut_clusters *clusters,
                                 const mincut_split_rule *rule, int32_t *parts, mincut_result *result,
                                 mincut_job *job);
mincut_status mincut_start_certificate(const mincut_graph *graph, mincut_value bound, mincut_result *result,
                                       mincut_job *job);

/* Waits for at most `seconds`, or without a limit if that is negative. Returns MINCUT_RUNNING, or the
 * status of the job; only then may its result be read. */
mincut_status mincut_wait(mincut_job job, double seconds);

/* Asks the job to stop and returns at once. It ends with MINCUT_CANCELLED unless it finishes first. */
mincut_status mincut_cancel(mincut_job job);

/* Copies the job's latest progress to `report`. */
mincut_status mincut_progress(mincut_job job, mincut_report *report);

/* Cancels the job if it still runs, waits until it has stopped, and forgets it. Job 0 is ignored. */
mincut_status mincut_free(mincut_job job);

#ifdef __cplusplus
}
#endif

#endif
