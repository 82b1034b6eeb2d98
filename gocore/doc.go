// Package gocore finds minimum cuts of graphs with non-negative weights.
//
// [Solve] reads a [Graph] in place, checks it, and runs the chosen [Algorithm]. [AllCuts] finds every
// minimum cut, and [ClusterCuts] and [SplitClusters] work on many subgraphs at once. [SolveBetween] and
// [MaxFlow] take given vertices, and [VertexCut] cuts vertices and not edges. [RankCuts] and
// [RankVertexCuts] list all small cuts by what they cut off. [MultiwayCut], [ExpandPicture] and
// [ExpandGraph] make more than two sides. The package keeps no global state, so calls
// may run side by side, on one graph too.
package gocore
