/* What the C tests share. Each is a program that prints every check that fails, and then "done". */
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

/* Waits for a job that may have failed to start, and frees it. */
static inline mincut_status finish(mincut_status started, const mincut_job *job) {
    mincut_status status = started == MINCUT_OK ? mincut_wait(*job, -1) : started;
    mincut_free(*job);
    return status;
}

/* Like finish, for a job that must succeed. Returns the cut of its last report. */
static inline double reported(mincut_status started, const mincut_job *job) {
    mincut_report report = {.size = sizeof report};
    CHECK(started == MINCUT_OK && mincut_wait(*job, -1) == MINCUT_OK);
    CHECK(mincut_progress(*job, &report) == MINCUT_OK && report.done == 1);
    CHECK(mincut_free(*job) == MINCUT_OK);
    return report.best.real;
}
