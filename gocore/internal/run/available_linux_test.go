package run

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestAvailableMemoryIsTheLeastHeadroom(t *testing.T) {
	const meminfo, swapping = "MemFree: 1 kB\nMemAvailable: 100 kB\n", "MemAvailable: 100 kB\nSwapFree: 2 kB\n"
	const v2, v1 = "sys/fs/cgroup/", "sys/fs/cgroup/memory/"
	const mountinfo = "proc/self/mountinfo"
	for name, c := range map[string]struct {
		meminfo, cgroup string
		files           map[string]string
		want            int64
	}{
		"nothing readable": {want: math.MaxInt64},
		"machine":          {swapping, "", nil, 102 << 10},
		"zfs":              {meminfo, "", map[string]string{"proc/spl/kstat/zfs/arcstats": "size 4 1024\n"}, 101 << 10},
		"v2 unlimited":     {meminfo, "0::/a\n", map[string]string{v2 + "a/memory.max": "max\n"}, 100 << 10},
		"v2 parent with cache": {meminfo, "0::/a/b\n", map[string]string{
			v2 + "a/b/memory.max": "5000\n", v2 + "a/memory.max": "1000\n", v2 + "a/memory.current": "990\n",
			v2 + "a/memory.stat": "anon 600\nactive_file 100\ninactive_file 200\nshmem 90\n",
		}, 310},
		"v2 limited swap": {swapping, "0::/\n", map[string]string{
			v2 + "memory.max": "1000\n", v2 + "memory.swap.max": "70\n", v2 + "memory.swap.current": "20\n",
		}, 1050},
		"v2 outside the namespace": {meminfo, "0::/../a\n", map[string]string{v2 + "memory.max": "1\n"}, 100 << 10},
		"v1 container": {swapping, "5:cpu:/x\n4:memory:/docker/a\n", map[string]string{
			v1 + "memory.limit_in_bytes": "1000\n", v1 + "memory.usage_in_bytes": "900\n", v1 + "memory.stat": "total_inactive_file 30\n",
			v1 + "memory.memsw.limit_in_bytes": "1500\n", v1 + "memory.memsw.usage_in_bytes": "1000\n",
		}, 530},
		"v1 hidden ancestor": {meminfo, "4:memory:/task/a\n", map[string]string{
			v1 + "memory.limit_in_bytes": "9223372036854771712\n", v1 + "memory.usage_in_bytes": "900\n",
			v1 + "memory.stat": "hierarchical_memory_limit 1000\nhierarchical_memsw_limit 9223372036854771712\n",
		}, 100},
		"v1 below a container's root": {meminfo, "4:memory:/docker/a/job/step\n", map[string]string{
			mountinfo:                    "36 32 0:33 /docker/a /sys/fs/cgroup/memory ro master:9 - cgroup cgroup rw,memory\n",
			v1 + "memory.limit_in_bytes": "9000\n", v1 + "job/memory.limit_in_bytes": "1000\n", v1 + "job/memory.usage_in_bytes": "300\n",
		}, 700},
		"v1 mounted elsewhere": {meminfo, "4:cpu,memory:/a\n", map[string]string{
			mountinfo: "1 0 8:1 / / rw - ext4 /dev/sda1 rw\n33 1 0:30 / /pids rw - cgroup cgroup rw,pids\n" +
				"36 1 0:33 / /my\\040groups rw - cgroup none rw,cpu,memory\n",
			"my groups/a/memory.limit_in_bytes": "1000\n", "pids/a/memory.limit_in_bytes": "1\n",
		}, 1000},
		"v1 mount of another group": {meminfo, "4:memory:/ab\n", map[string]string{
			mountinfo: "36 1 0:33 /a /other rw - cgroup cgroup rw,memory\n", "other/memory.limit_in_bytes": "1\n",
		}, 100 << 10},
		"v2 mounted elsewhere": {meminfo, "0::/a\n", map[string]string{
			mountinfo: "42 32 0:39 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n", v2 + "unified/a/memory.max": "1000\n",
		}, 1000},
		"v2 high alone": {meminfo, "0::/a\n", map[string]string{
			v2 + "a/memory.max": "max\n", v2 + "a/memory.high": "800\n", v2 + "a/memory.current": "300\n",
		}, 500},
		"v2 high below max": {meminfo, "0::/\n", map[string]string{v2 + "memory.max": "1000\n", v2 + "memory.high": "800\n"}, 800},
		"v2 high above max": {meminfo, "0::/\n", map[string]string{v2 + "memory.max": "1000\n", v2 + "memory.high": "max\n"}, 1000},
		"v1 unlimited":      {meminfo, "4:memory:/\n", map[string]string{v1 + "memory.limit_in_bytes": "9223372036854771712\n"}, 100 << 10},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte(c.meminfo)}, "proc/self/cgroup": {Data: []byte(c.cgroup)}}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := availableUnder(root, cgroupMounts(root)); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
