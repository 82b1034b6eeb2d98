/* Checks the rules that all calls share, on the plain solve: bad input, versions, cutoffs and the life of a job. */
#include "abi_check.h"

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

    CHECK(reported(mincut_start(&triangles, NULL, &r, &job), &job) == 7);
    CHECK(mincut_start(&triangles, NULL, &r, &job) == MINCUT_OK);
    CHECK(mincut_wait(job, -1) == MINCUT_OK && r.value.integer == 7);
    CHECK(mincut_wait(job, 0) == MINCUT_OK);
    CHECK(mincut_progress(job, NULL) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_free(job) == MINCUT_OK);
    CHECK(mincut_wait(job, 0) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_cancel(job) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_free(job) == MINCUT_BAD_ARGUMENT);
}

static void cutoffs(void) {
    mincut_options options = {.size = sizeof options, .has_cutoff = 1};
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    for (int64_t cutoff = 6; cutoff <= 8; cutoff++) {
        const int64_t value = cutoff < 7 ? cutoff : 7;
        options.cutoff.integer = cutoff;
        CHECK(mincut_solve(&triangles, &options, &r) == MINCUT_OK);
        CHECK(r.value.integer == value && r.exact == (cutoff > 7));
        CHECK(reported(mincut_start_directed(&triangles, &options, &r, &job), &job) == value);
        CHECK(r.value.integer == value && r.exact == (cutoff > 7));
    }
    /* The least degree is 8 too, so even the weight of the best cut so far would seem to confirm this cutoff. */
    options.time_limit = 1e-9;
    CHECK(finish(mincut_start_directed(&triangles, &options, &r, &job), &job) == MINCUT_CANCELLED);
    CHECK(strstr(r.message, "time ran out"));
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

    options = (mincut_options){sizeof options, MINCUT_NOI, .has_cutoff = 1, .time_limit = 0.01, .cutoff = {4}};
    CHECK(mincut_solve(&torus, &options, &r) == MINCUT_CANCELLED);
}

int main(void) {
    CHECK(mincut_abi_version() == MINCUT_ABI_VERSION);
    direct_call();
    bad_input();
    options_from_a_later_header();
    finished_job();
    cutoffs();
    cancelled_job();
    puts("done");
    return 0;
}
