/* What the Python package needs beyond mincut.h. This header is not installed, and nothing in it is promised:
 * the package and the library are always built together. */
#ifndef MINCUT_PRIVATE_H
#define MINCUT_PRIVATE_H

#include "mincut.h"

/* Go has no const. With these names the exports get the prototypes of mincut.h, so the C compiler refuses a
 * header that disagrees with them. */
typedef const void const_void;
typedef const int32_t const_int32;
typedef const mincut_value const_value;
typedef const mincut_cuts const_cuts;
typedef const mincut_graph const_graph;
typedef const mincut_options const_options;
typedef const mincut_core_options const_core_options;
typedef const mincut_terminals const_terminals;
typedef const mincut_picture const_picture;
typedef const mincut_clusters const_clusters;
typedef const mincut_split_rule const_split_rule;

/* Returns an address to pass as the `job` of any mincut_start function. That function then makes no job, but
 * does the work on the calling thread and returns its status. On a small input, handing the work to another
 * thread would take most of the time. */
mincut_job *mincut_private_no_job(void);

#endif
