/* Uses the library as a C program would. Prints each check that fails, then "done". */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "mincut.h"

#define CHECK(condition) ((condition) ? 0 : printf("line %d: %s\n", __LINE__, #condition))

/* Two triangles with edges of 4, joined by 0-3 of 2 and 1-4 of 5. */
static const int64_t offsets[] = {0, 3, 6, 8, 11, 14, 16};
static const int32_t neighbors[] = {1, 2, 3, 0, 2, 4, 0, 1, 4, 5, 0, 3, 5, 1, 3, 4};
static const int32_t weights[] = {4, 4, 2, 4, 4, 5, 4, 4, 4, 4, 2, 4, 4, 5, 4, 4};
static const mincut_graph triangles = {
    sizeof(mincut_graph), 6, 16, offsets, neighbors, weights, MINCUT_INT64, MINCUT_INT32, MINCUT_INT32, 0,
};

static void direct_call(void) {
    int32_t side[6];
    mincut_edge edges[2] = {{.u = -1}, {.u = -1}};
    mincut_result r = {.size = sizeof r, .partition = side, .edges = edges, .edge_capacity = 1};
    CHECK(mincut_solve(&triangles, NULL, &r) == MINCUT_OK);
    CHECK(r.value.integer == 7 && r.value.real == 7 && r.exact && r.message[0] == 0);
    CHECK(memcmp(side, (int32_t[]){0, 0, 0, 1, 1, 1}, sizeof side) == 0);
    CHECK(r.num_edges == 2 && edges[1].u == -1);

    r.edge_capacity = 2;
    CHECK(mincut_cut_edges(&triangles, &r) == MINCUT_OK);
    CHECK(edges[0].weight.integer + edges[1].weight.integer == 7);
    CHECK(side[edges[1].u] == 1 && side[edges[1].v] == 0);

    mincut_options options = {.size = sizeof options, .has_cutoff = 1, .cutoff = {.integer = 3}};
    CHECK(mincut_solve(&triangles, &options, &r) == MINCUT_BAD_ARGUMENT);
    r.partition = NULL;
    CHECK(mincut_solve(&triangles, &options, &r) == MINCUT_OK && r.value.integer == 3);
    CHECK(mincut_cut_edges(&triangles, &r) == MINCUT_BAD_ARGUMENT);
}

/* Solves the triangles after one change to `g` or `o`, which must give that status and a message. */
#define REFUSED(change, status)                                           \
    do {                                                                  \
        mincut_graph g = triangles;                                       \
        mincut_options o = {.size = sizeof o};                            \
        change;                                                           \
        CHECK(mincut_solve(&g, &o, &r) == (status) && r.message[0] != 0); \
    } while (0)

static void bad_input(void) {
    mincut_result r = {.size = sizeof r}, unsized = {0};
    CHECK(mincut_solve(&triangles, NULL, NULL) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_solve(&triangles, NULL, &unsized) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_solve(NULL, NULL, &r) == MINCUT_BAD_ARGUMENT && strstr(r.message, "NULL"));
    REFUSED(g.size = 0, MINCUT_BAD_ARGUMENT);
    REFUSED(g.offsets = NULL, MINCUT_BAD_ARGUMENT);
    REFUSED(g.neighbors = NULL, MINCUT_BAD_ARGUMENT);
    REFUSED(g.weights = NULL, MINCUT_BAD_ARGUMENT);
    REFUSED(g.neighbors = (const char *)neighbors + 1, MINCUT_BAD_ARGUMENT);
    REFUSED(g.neighbor_type = MINCUT_FLOAT64, MINCUT_BAD_ARGUMENT);
    REFUSED(g.weight_type = MINCUT_NONE, MINCUT_BAD_ARGUMENT);
    REFUSED(g.num_vertices = -1, MINCUT_BAD_ARGUMENT);
    REFUSED(g.num_entries = INT64_MAX, MINCUT_BAD_ARGUMENT);
    REFUSED(o.size = 8, MINCUT_BAD_ARGUMENT);
    REFUSED(o.algorithm = 99, MINCUT_BAD_ARGUMENT);
    REFUSED(o.time_limit = NAN, MINCUT_BAD_ARGUMENT);
    REFUSED(g.num_vertices = 1, MINCUT_BAD_GRAPH);
    REFUSED(g.num_entries = 15, MINCUT_BAD_GRAPH);

    const int64_t unordered[] = {0, 6, 3, 8, 11, 14, 16}, huge[] = {0, 3, INT64_MAX, 8, 11, 14, 16};
    REFUSED(g.offsets = unordered, MINCUT_BAD_GRAPH);
    CHECK(strstr(r.message, "out of order"));
    REFUSED(g.offsets = huge, MINCUT_BAD_GRAPH);

    int64_t changed[16];
    const int64_t outside[] = {-1, 6, INT64_C(1) << 32, INT64_MAX, INT64_MIN};
    for (int i = 0; i < 16; i++) changed[i] = neighbors[i];
    for (int i = 0; i < 5; i++) {
        changed[15] = outside[i];
        REFUSED((g.neighbors = changed, g.neighbor_type = MINCUT_INT64), MINCUT_BAD_GRAPH);
        CHECK(strstr(r.message, "out of range") && r.fault_u == 5 && r.fault_v == outside[i]);
    }

    for (int i = 0; i < 16; i++) changed[i] = weights[i];
    changed[2] = 3;
    REFUSED((g.weights = changed, g.weight_type = MINCUT_INT64), MINCUT_ASYMMETRIC);
    CHECK(r.fault_u + r.fault_v == 3 && r.fault_u * r.fault_v == 0);
    changed[2] = changed[10] = -2;
    REFUSED((g.weights = changed, g.weight_type = MINCUT_INT64), MINCUT_BAD_WEIGHT);
    CHECK(r.fault_u + r.fault_v == 3 && r.fault_u * r.fault_v == 0);
    for (int i = 0; i < 16; i++) changed[i] = INT64_MAX;
    REFUSED((g.weights = changed, g.weight_type = MINCUT_INT64), MINCUT_OVERFLOW);
}

static void options_from_a_later_header(void) {
    struct {
        mincut_options known;
        int64_t added;
    } later = {.known = {.size = sizeof later}};
    mincut_result r = {.size = sizeof r};
    CHECK(mincut_solve(&triangles, &later.known, &r) == MINCUT_OK);
    later.added = 1;
    CHECK(mincut_solve(&triangles, &later.known, &r) == MINCUT_BAD_ARGUMENT);
}

static void finished_job(void) {
    mincut_result r = {.size = sizeof r};
    mincut_job job = 1;
    CHECK(mincut_start(&triangles, NULL, &r, NULL) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_start(NULL, NULL, &r, &job) == MINCUT_BAD_ARGUMENT && job == 0);
    CHECK(mincut_free(job) == MINCUT_OK);

    CHECK(mincut_start(&triangles, NULL, &r, &job) == MINCUT_OK);
    CHECK(mincut_wait(job, -1) == MINCUT_OK && r.value.integer == 7);
    CHECK(mincut_wait(job, 0) == MINCUT_OK);
    CHECK(mincut_progress(job, NULL) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_free(job) == MINCUT_OK);
    CHECK(mincut_wait(job, 0) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_cancel(job) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_free(job) == MINCUT_BAD_ARGUMENT);
}

static void k_core(void) {
    int32_t vertices[6], ends[16];
    int64_t starts[7], room[16];
    mincut_subgraph core = {sizeof core, vertices, starts, ends, room};
    mincut_core_options options = {.size = sizeof options, .k = 2};
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    CHECK(mincut_start_k_core(&triangles, &options, &core, &r, &job) == MINCUT_OK);
    CHECK(mincut_wait(job, -1) == MINCUT_OK && mincut_free(job) == MINCUT_OK);
    CHECK(core.num_vertices == 6 && core.num_entries == 16 && core.weight_type == MINCUT_INT32);
    CHECK(vertices[5] == 5 && memcmp(starts, offsets, sizeof offsets) == 0);
    CHECK(memcmp(ends, neighbors, sizeof neighbors) == 0 && memcmp(room, weights, sizeof weights) == 0);

    options.k = 3;
    CHECK(mincut_start_k_core(&triangles, &options, &core, &r, &job) == MINCUT_OK);
    CHECK(mincut_wait(job, -1) == MINCUT_OK && mincut_free(job) == MINCUT_OK);
    CHECK(core.num_vertices == 0 && core.num_entries == 0);

    options.k = -1;
    CHECK(mincut_start_k_core(&triangles, &options, &core, &r, &job) == MINCUT_OK);
    CHECK(mincut_wait(job, -1) == MINCUT_BAD_ARGUMENT && mincut_free(job) == MINCUT_OK);
    CHECK(strstr(r.message, "k is -1"));
    CHECK(mincut_start_k_core(&triangles, NULL, &core, &r, &job) == MINCUT_BAD_ARGUMENT && job == 0);
    CHECK(mincut_start_k_core(&triangles, &options, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);
    core.weights = NULL;
    CHECK(mincut_start_k_core(&triangles, &options, &core, &r, &job) == MINCUT_BAD_ARGUMENT);
    CHECK(strstr(r.message, "subgraph.weights"));
}

static void all_cuts(void) {
    int32_t order[6];
    mincut_cactus_node nodes[12];
    mincut_cactus cactus = {.size = sizeof cactus, .order = order, .nodes = nodes};
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    CHECK(mincut_start_cactus(&triangles, &cactus, &r, &job) == MINCUT_OK);
    CHECK(mincut_wait(job, -1) == MINCUT_OK && mincut_free(job) == MINCUT_OK);
    CHECK(r.value.integer == 7 && cactus.num_nodes == 2 && cactus.balanced_end - cactus.balanced_start == 3);
    CHECK(nodes[0].parent == -1 && nodes[1].parent == 0 && nodes[1].kind == MINCUT_NODE_PLAIN);
    CHECK(nodes[1].start == 3 && nodes[1].end == 6 && order[3] / 3 == order[4] / 3 && order[4] / 3 == order[5] / 3);

    CHECK(mincut_start_cactus(&triangles, NULL, &r, &job) == MINCUT_BAD_ARGUMENT && job == 0);
    cactus.nodes = NULL;
    CHECK(mincut_start_cactus(&triangles, &cactus, &r, &job) == MINCUT_BAD_ARGUMENT);
    CHECK(strstr(r.message, "cactus.nodes"));
}

static mincut_status finish(mincut_status started, const mincut_job *job) {
    mincut_status status = started == MINCUT_OK ? mincut_wait(*job, -1) : started;
    mincut_free(*job);
    return status;
}

static void flows(void) {
    int32_t side[6], vertices[6];
    mincut_flow_edge edges[8];
    mincut_path found[3];
    mincut_terminals ends = {sizeof ends, (int32_t[]){2, 0}, (int32_t[]){5, 3}, 1, 1};
    mincut_flow flow = {.size = sizeof flow, .edges = edges, .edge_capacity = 7};
    mincut_result r = {.size = sizeof r, .partition = side};
    mincut_job job;
    CHECK(finish(mincut_start_flow(&triangles, &ends, &flow, &r, &job), &job) == MINCUT_BAD_ARGUMENT);
    flow.edge_capacity = 8;
    CHECK(finish(mincut_start_flow(&triangles, &ends, &flow, &r, &job), &job) == MINCUT_OK);
    CHECK(r.value.integer == 7 && side[0] == 0 && side[3] == 1 && flow.num_edges >= 6);

    /* There is room for one path at a time. */
    mincut_paths paths = {sizeof paths, 6, 0, edges, flow.num_edges, 6, vertices, found};
    int64_t total = 0;
    while (finish(mincut_start_paths(&ends, &paths, &r, &job), &job) == MINCUT_OK && paths.num_paths > 0) {
        CHECK(paths.num_paths == 1 && vertices[0] == 2 && vertices[found[0].end - 1] == 5);
        total += found[0].amount.integer;
    }
    CHECK(total == 7);

    mincut_value values[2];
    ends.num_sources = ends.num_sinks = 2;
    ends.sinks = (int32_t[]){5, 1};
    CHECK(finish(mincut_start_pair_values(&triangles, &ends, values, &r, &job), &job) == MINCUT_OK);
    CHECK(values[0].integer == 7 && values[1].integer == 10);
    CHECK(mincut_start_pair_values(&triangles, &ends, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_start_flow(&triangles, &ends, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_start_paths(&ends, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);
}

static void picture(void) {
    const double source[] = {9, 5, 0}, sink[] = {0, 4, 9}, link = 2.5;
    mincut_links links = {(int64_t[]){1}, &link, 1};
    mincut_picture p = {sizeof p, 1, MINCUT_FLOAT64, (int64_t[]){3}, 3, source, sink, &links, 1};
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    uint8_t mask[3];
    CHECK(finish(mincut_start_segment(&p, mask, &r, &job), &job) == MINCUT_OK);
    CHECK(r.value.real == 6.5 && memcmp(mask, (uint8_t[]){1, 1, 0}, 3) == 0);
    p.num_pixels = 2;
    CHECK(finish(mincut_start_segment(&p, mask, &r, &job), &job) == MINCUT_BAD_ARGUMENT);
    p.capacity_type = MINCUT_INT32;
    CHECK(mincut_start_segment(&p, mask, &r, &job) == MINCUT_BAD_ARGUMENT && strstr(r.message, "capacity_type"));
}

static void vertices_and_arcs(void) {
    int32_t side[6], vertices[8];
    int64_t ends[4];
    mincut_terminals groups = {.size = sizeof groups};
    mincut_result r = {.size = sizeof r, .partition = side};
    mincut_job job;
    const double costs[] = {1, 9, 9, 9, 2.5, 9};
    CHECK(finish(mincut_start_vertex_cut(&triangles, &groups, costs, MINCUT_FLOAT64, &r, &job), &job) == MINCUT_OK);
    CHECK(r.value.real == 3.5 && side[0] == MINCUT_IN_SEPARATOR && side[4] == MINCUT_IN_SEPARATOR && side[1] != side[3]);
    CHECK(mincut_start_vertex_cut(&triangles, &groups, costs, MINCUT_NONE, &r, &job) == MINCUT_BAD_ARGUMENT);
    groups = (mincut_terminals){sizeof groups, (int32_t[]){2}, (int32_t[]){5, 0}, 1, 2};
    CHECK(finish(mincut_start_vertex_cut(&triangles, &groups, NULL, MINCUT_NONE, &r, &job), &job) == MINCUT_ADJACENT);
    CHECK(r.fault_u == 2 && r.fault_v == 0);

    groups.num_sinks = 1;
    mincut_lists lists = {sizeof lists, 5, vertices, ends};
    vertices[5] = -1;
    CHECK(finish(mincut_start_disjoint_paths(&triangles, &groups, &lists, &r, &job), &job) == MINCUT_OK);
    CHECK(lists.num_lists == 2 && lists.num_vertices == 8 && vertices[5] == -1);
    lists.capacity = 8;
    CHECK(finish(mincut_start_disjoint_paths(&triangles, &groups, &lists, &r, &job), &job) == MINCUT_OK);
    CHECK(ends[0] == 4 && ends[1] == 8 && vertices[4] == 2 && vertices[7] == 5);
    CHECK(finish(mincut_start_vertex_components(&triangles, 0, 2, &lists, &r, &job), &job) == MINCUT_OK);
    CHECK(lists.num_lists == 1 && ends[0] == 6);
    CHECK(mincut_start_vertex_components(&triangles, 0, 2, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);

    const int32_t starts[] = {0, 1, 2}, heads[] = {1, 0}, capacities[] = {7, 3};
    mincut_graph pair = {sizeof pair, 2, 2, starts, heads, capacities, MINCUT_INT32, MINCUT_INT32, MINCUT_INT32, 0};
    CHECK(finish(mincut_start_directed(&pair, NULL, &r, &job), &job) == MINCUT_OK);
    CHECK(r.value.integer == 3 && side[0] == 1 && side[1] == 0 && r.num_edges == 1);
}

static void weak_cuts(void) {
    int32_t order[6], parents[6];
    int64_t ends[6];
    mincut_tree_cut list[6];
    mincut_value values[6];
    mincut_edge edges[2] = {{.u = -1}, {.u = -1}};
    mincut_cuts cuts = {.size = sizeof cuts, .num_vertices = 6, .has_below = 1, .below = {8}, .order = order, .cuts = list};
    mincut_result r = {.size = sizeof r, .edges = edges, .edge_capacity = 1};
    mincut_job job;
    CHECK(finish(mincut_start_weak_cuts(&triangles, &cuts, &r, &job), &job) == MINCUT_OK);
    CHECK(cuts.num_cuts == 1 && list[0].value.integer == 7 && list[0].end - list[0].start == 3 && order[list[0].start] == 3);
    CHECK(finish(mincut_start_edges_of_cuts(&triangles, &cuts, ends, &r, &job), &job) == MINCUT_OK);
    CHECK(r.num_edges == 2 && ends[0] == 2 && edges[0].u == -1 && edges[1].u == -1);
    r.edge_capacity = 2;
    CHECK(finish(mincut_start_edges_of_cuts(&triangles, &cuts, ends, &r, &job), &job) == MINCUT_OK);
    CHECK(edges[0].u == 3 && edges[0].v == 0 && edges[1].u == 4 && edges[1].weight.integer == 5);

    cuts.has_below = 0;
    cuts.count = 3;
    CHECK(finish(mincut_start_cut_tree(&triangles, 0, parents, values, &r, &job), &job) == MINCUT_OK);
    CHECK(finish(mincut_start_tree_cuts(parents, values, &cuts, &r, &job), &job) == MINCUT_OK);
    CHECK(cuts.num_cuts == 3 && list[0].value.integer == 7 && list[2].value.integer == 8);
    parents[1] = 1;
    CHECK(finish(mincut_start_tree_cuts(parents, values, &cuts, &r, &job), &job) == MINCUT_BAD_ARGUMENT);
    cuts.num_vertices = 5;
    CHECK(mincut_start_weak_cuts(&triangles, &cuts, &r, &job) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_start_weak_cuts(&triangles, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);
}

/* The graph is a twisted torus, on which MINCUT_NOI takes minutes. */
static void cancelled_job(void) {
    enum { N = 400000, TWIST = 631 };
    static int32_t starts[N + 1], ends[4 * N];
    const int32_t steps[] = {1, N - 1, TWIST, N - TWIST};
    for (int v = 0; v <= N; v++) starts[v] = 4 * v;
    for (int i = 0; i < 4 * N; i++) ends[i] = (i / 4 + steps[i % 4]) % N;
    mincut_graph torus = {sizeof torus, N, 4 * N, starts, ends, NULL, MINCUT_INT32, MINCUT_INT32, MINCUT_NONE, 0};
    mincut_options options = {.size = sizeof options, .algorithm = MINCUT_NOI};
    mincut_result r = {.size = sizeof r};
    mincut_report report = {.size = sizeof report};
    mincut_job job;

    CHECK(mincut_start(&torus, &options, &r, &job) == MINCUT_OK);
    do {
        CHECK(mincut_progress(job, &report) == MINCUT_OK);
    } while (isinf(report.best.real) && mincut_wait(job, 0.001) == MINCUT_RUNNING);
    CHECK(report.best.integer == 4 && report.done >= 0 && report.done <= 1);
    CHECK(mincut_cancel(job) == MINCUT_OK);
    CHECK(mincut_wait(job, INFINITY) == MINCUT_CANCELLED);
    CHECK(mincut_free(job) == MINCUT_OK);
}

int main(void) {
    CHECK(mincut_abi_version() == MINCUT_ABI_VERSION);
    direct_call();
    bad_input();
    options_from_a_later_header();
    finished_job();
    k_core();
    all_cuts();
    flows();
    picture();
    vertices_and_arcs();
    weak_cuts();
    cancelled_job();
    puts("done");
    return 0;
}
