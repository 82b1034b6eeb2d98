/* Gets a known answer from every solver that runs as a job. */
#include "abi_check.h"

static void k_core(void) {
    int32_t vertices[6], ends[16];
    int64_t starts[7], kept[16];
    mincut_subgraph core = {sizeof core, vertices, starts, ends, kept};
    mincut_core_options options = {.size = sizeof options, .k = 2};
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    CHECK(finish(mincut_start_k_core(&triangles, &options, &core, &r, &job), &job) == MINCUT_OK);
    CHECK(core.num_vertices == 6 && core.num_entries == 16 && core.weight_type == MINCUT_INT32);
    CHECK(vertices[5] == 5 && memcmp(starts, offsets, sizeof offsets) == 0);
    CHECK(memcmp(ends, neighbors, sizeof neighbors) == 0 && memcmp(kept, weights, sizeof weights) == 0);

    options.k = 3;
    CHECK(finish(mincut_start_k_core(&triangles, &options, &core, &r, &job), &job) == MINCUT_OK);
    CHECK(core.num_vertices == 0 && core.num_entries == 0);

    options.k = -1;
    CHECK(finish(mincut_start_k_core(&triangles, &options, &core, &r, &job), &job) == MINCUT_BAD_ARGUMENT);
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
    CHECK(reported(mincut_start_cactus(&triangles, &cactus, &r, &job), &job) == 7);
    CHECK(r.value.integer == 7 && cactus.num_nodes == 2 && cactus.balanced_end - cactus.balanced_start == 3);
    CHECK(nodes[0].parent == -1 && nodes[1].parent == 0 && nodes[1].kind == MINCUT_NODE_PLAIN);
    CHECK(nodes[1].start == 3 && nodes[1].end == 6 && order[3] / 3 == order[4] / 3 && order[4] / 3 == order[5] / 3);

    CHECK(mincut_start_cactus(&triangles, NULL, &r, &job) == MINCUT_BAD_ARGUMENT && job == 0);
    cactus.nodes = NULL;
    CHECK(mincut_start_cactus(&triangles, &cactus, &r, &job) == MINCUT_BAD_ARGUMENT);
    CHECK(strstr(r.message, "cactus.nodes"));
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
    CHECK(reported(mincut_start_flow(&triangles, &ends, &flow, &r, &job), &job) == 7);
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
    CHECK(reported(mincut_start_segment(&p, mask, &r, &job), &job) == 6.5);
    CHECK(r.value.real == 6.5 && memcmp(mask, (uint8_t[]){1, 1, 0}, 3) == 0);
    p.num_pixels = 2;
    CHECK(finish(mincut_start_segment(&p, mask, &r, &job), &job) == MINCUT_BAD_ARGUMENT);
    p.capacity_type = MINCUT_INT32;
    CHECK(mincut_start_segment(&p, mask, &r, &job) == MINCUT_BAD_ARGUMENT && strstr(r.message, "capacity_type"));
}

static void picture_again(void) {
    double source[] = {9, 5, 0}, sink[] = {0, 4, 9}, link = 2.5;
    mincut_links links = {(int64_t[]){1}, &link, 1};
    mincut_picture p = {sizeof p, 1, MINCUT_FLOAT64, (int64_t[]){3}, 3, source, sink, &links, 1};
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    uint8_t mask[3];
    int64_t memory[MINCUT_SEGMENTER_WORDS(3, 1)] = {0}, words = sizeof memory / sizeof *memory;
    CHECK(reported(mincut_start_segment_again(&p, memory, words, NULL, mask, &r, &job), &job) == 6.5);
    source[1] = -1;
    CHECK(reported(mincut_start_segment_again(&p, memory, words, (uint8_t[]){0, 1, 0}, mask, &r, &job), &job) == 1.5);
    CHECK(memcmp(mask, (uint8_t[]){1, 0, 0}, 3) == 0);
    CHECK(finish(mincut_start_segment_again(&p, memory, words - 1, NULL, mask, &r, &job), &job) == MINCUT_BAD_ARGUMENT);
    CHECK(mincut_start_segment_again(&p, NULL, 0, NULL, mask, &r, &job) == MINCUT_BAD_ARGUMENT);
}

static void many_sides(void) {
    const int64_t link = 2, costs[] = {0, 99, 99, 5, 4, 9, 9, 9, 0, 99, 0, 99, 9, 9, 8, 9, 9, 8};
    int32_t side[6];
    mincut_links links = {(int64_t[]){1}, &link, 1};
    mincut_picture p = {sizeof p, 1, MINCUT_INT64, (int64_t[]){3}, 3, NULL, NULL, &links, 1};
    mincut_energy energy = {sizeof energy, 3, MINCUT_INT64, costs};
    mincut_result r = {.size = sizeof r, .partition = side};
    mincut_job job;
    CHECK(finish(mincut_start_expand_picture(&p, &energy, &r, &job), &job) == MINCUT_OK);
    CHECK(r.value.integer == 7 && r.exact && memcmp(side, (int32_t[]){0, 0, 2}, 3 * sizeof *side) == 0);
    CHECK(finish(mincut_start_expand_graph(&triangles, &energy, &r, &job), &job) == MINCUT_OK);
    CHECK(r.value.integer == 36 && memcmp(side, (int32_t[]){0, 1, 2, 1, 1, 1}, sizeof side) == 0);
    energy.cost_type = MINCUT_INT32;
    CHECK(mincut_start_expand_graph(&triangles, &energy, &r, &job) == MINCUT_BAD_ARGUMENT);

    mincut_value lower;
    memcpy(side, (int32_t[]){0, -1, 1, -1, -1, 2}, sizeof side);
    CHECK(reported(mincut_start_multiway(&triangles, NULL, &lower, &r, &job), &job) == 14);
    CHECK(r.exact && lower.integer == 14 && memcmp(side, (int32_t[]){0, 2, 1, 2, 2, 2}, sizeof side) == 0);
    CHECK(mincut_start_multiway(&triangles, NULL, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);
}

static void vertices_and_arcs(void) {
    int32_t side[6], vertices[8];
    int64_t ends[4];
    mincut_terminals groups = {.size = sizeof groups};
    mincut_result r = {.size = sizeof r, .partition = side};
    mincut_job job;
    const double costs[] = {1, 9, 9, 9, 2.5, 9};
    CHECK(reported(mincut_start_vertex_cut(&triangles, &groups, costs, MINCUT_FLOAT64, &r, &job), &job) == 3.5);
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
    CHECK(reported(mincut_start_directed(&pair, NULL, &r, &job), &job) == 3);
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

static void ranked_cuts(void) {
    mincut_result r = {.size = sizeof r};
    mincut_ranking all = {.size = sizeof all};
    mincut_job job;
    CHECK(finish(mincut_start_ranked_cuts(&triangles, (mincut_value){9}, &all, &r, &job), &job) == MINCUT_OK);
    CHECK(all.num_cuts == 3 && all.cuts[0].value.integer == 7 && all.cuts[0].loss.integer == 3 && all.cuts[2].loss.integer == 1);
    CHECK(all.cuts[0].members_end == 2 && all.edges[0].u == 3 && all.edges[1].weight.integer == 5 && all.vertices == NULL);
    CHECK(all.cuts[0].bounds_end == 2 && all.bounds[1] - all.bounds[0] == 3 && all.order[all.bounds[0]] >= 3);
    CHECK(mincut_free_ranking(&all) == MINCUT_OK && all.cuts == NULL && mincut_free_ranking(&all) == MINCUT_OK);

    mincut_ranking worst = {sizeof worst, (double[]){1, 1, 1, 1, 1, 2.5}, MINCUT_FLOAT64, 1, (int32_t[]){2}, 1, .top = 1};
    CHECK(finish(mincut_start_ranked_vertex_cuts(&triangles, 0, &worst, &r, &job), &job) == MINCUT_OK);
    CHECK(worst.num_cuts == 1 && worst.cuts[0].loss.real == 4.5 && worst.vertices[0] == 0 && worst.vertices[1] == 1);
    CHECK(mincut_free_ranking(&worst) == MINCUT_OK && mincut_free_ranking(NULL) == MINCUT_BAD_ARGUMENT);
    worst.sources = (int32_t[]){6};
    CHECK(finish(mincut_start_ranked_vertex_cuts(&triangles, 0, &worst, &r, &job), &job) == MINCUT_BAD_ARGUMENT);
    CHECK(worst.cuts == NULL && mincut_start_ranked_cuts(&triangles, (mincut_value){9}, NULL, &r, &job) == MINCUT_BAD_ARGUMENT);
}

static void between_terminals(void) {
    int32_t side[6];
    mincut_edge edges[2];
    mincut_terminals ends = {sizeof ends, (int32_t[]){2}, (int32_t[]){5}, 1, 1};
    mincut_result r = {.size = sizeof r, .partition = side, .edges = edges, .edge_capacity = 2};
    mincut_job job;
    CHECK(reported(mincut_start_between(&triangles, &ends, &r, &job), &job) == 7);
    CHECK(r.value.integer == 7 && r.exact && memcmp(side, (int32_t[]){0, 0, 0, 1, 1, 1}, sizeof side) == 0);
    CHECK(r.num_edges == 2 && edges[0].u == 0 && edges[0].v == 3 && edges[1].weight.integer == 5);
    r.partition = NULL;
    CHECK(mincut_start_between(&triangles, &ends, &r, &job) == MINCUT_BAD_ARGUMENT);
}

static void all_pairs(void) {
    int32_t parents[6], leaders[6];
    mincut_value values[6];
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    CHECK(finish(mincut_start_cut_tree(&triangles, 0, parents, values, &r, &job), &job) == MINCUT_OK);
    CHECK(parents[0] == -1 && parents[1] == 0 && values[1].integer == 10 && values[2].integer == 8);
    CHECK(values[3].integer + values[4].integer == 7 + 10 && values[5].integer == 8);

    CHECK(finish(mincut_start_edge_components(&triangles, 0, (mincut_value){9}, leaders, &r, &job), &job) == MINCUT_OK);
    CHECK(leaders[0] == leaders[1] && leaders[0] < 2 && leaders[2] == 2);
    CHECK(leaders[3] == leaders[4] && (leaders[3] == 3 || leaders[3] == 4) && leaders[5] == 5);
}

static void subgraphs(void) {
    uint8_t members[6];
    mincut_edge edges[8];
    mincut_result r = {.size = sizeof r, .edges = edges, .edge_capacity = 8};
    mincut_job job;
    CHECK(finish(mincut_start_peel(&triangles, (int32_t[]){2, 2, 3, 2, 2, 2}, members, &r, &job), &job) == MINCUT_OK);
    CHECK(memcmp(members, (uint8_t[]){1, 1, 0, 1, 1, 1}, sizeof members) == 0);

    /* A spanning tree keeps every cut at 1 or more, and only the whole graph keeps them all as they are. */
    CHECK(finish(mincut_start_certificate(&triangles, (mincut_value){1}, &r, &job), &job) == MINCUT_OK);
    CHECK(r.num_edges == 5);
    CHECK(finish(mincut_start_certificate(&triangles, (mincut_value){99}, &r, &job), &job) == MINCUT_OK);
    int64_t total = 0;
    for (int i = 0; i < r.num_edges; i++) total += edges[i].weight.integer;
    CHECK(r.num_edges == 8 && total == 31);
}

static void clusters(void) {
    int32_t parts[6];
    mincut_cluster_cut cuts[2];
    mincut_clusters two = {sizeof two, (int32_t[]){0, 0, 0, 1, 1, -1}, 2}, one = {sizeof one, (int32_t[6]){0}, 1};
    mincut_result r = {.size = sizeof r};
    mincut_job job;
    CHECK(finish(mincut_start_cluster_cuts(&triangles, &two, cuts, &r, &job), &job) == MINCUT_OK);
    CHECK(cuts[0].vertices == 3 && cuts[0].edges == 3 && cuts[0].value.integer == 8);
    CHECK(cuts[1].vertices == 2 && cuts[1].edges == 1 && cuts[1].value.integer == 4);

    mincut_split_rule rule = {.size = sizeof rule, .factor = {8, 8}, .manner = MINCUT_K_EDGE};
    CHECK(finish(mincut_start_split(&triangles, &one, &rule, parts, &r, &job), &job) == MINCUT_OK);
    CHECK(memcmp(parts, (int32_t[]){0, 0, 0, 1, 1, 1}, sizeof parts) == 0);
    CHECK(mincut_start_split(&triangles, &one, NULL, parts, &r, &job) == MINCUT_BAD_ARGUMENT);
}

int main(void) {
    k_core();
    all_cuts();
    flows();
    picture();
    picture_again();
    many_sides();
    vertices_and_arcs();
    weak_cuts();
    ranked_cuts();
    between_terminals();
    all_pairs();
    subgraphs();
    clusters();
    puts("done");
    return 0;
}
