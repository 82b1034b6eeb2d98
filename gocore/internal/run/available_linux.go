package run

// Linux grants more memory than exists, and kills the process that touches too much of it. This file
// estimates how much can still be touched. It errs upwards: what it cannot read sets no limit.

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"
)

func availableMemory() int64 { return availableUnder(os.DirFS("/")) }

// availableUnder returns the least headroom of the machine, the process's cgroups and their ancestors.
func availableUnder(root fs.FS) int64 {
	machine := readTable(root, "proc/meminfo")
	swap := machine["SwapFree:"] << 10
	available := int64(math.MaxInt64)
	if kibibytes, known := machine["MemAvailable:"]; known {
		zfs := readTable(root, "proc/spl/kstat/zfs/arcstats") // a cache that MemAvailable leaves out
		available = kibibytes<<10 + swap + zfs["size"]
	}
	memberships, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(memberships)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || !path.IsAbs(fields[2]) || strings.HasPrefix(fields[2], "/..") {
			continue
		}
		mount, headroom := "sys/fs/cgroup", cgroup.headroomV2
		if strings.Contains(fields[1], "memory") {
			mount, headroom = "sys/fs/cgroup/memory", cgroup.headroomV1
		} else if fields[1] != "" {
			continue
		}
		// A container may see its own group at the mount point, and none of the folders below.
		for folder := fields[2]; ; folder = path.Dir(folder) {
			available = min(available, headroom(cgroup{root, path.Join(mount, folder)}, swap))
			if folder == "/" {
				break
			}
		}
	}
	return max(0, available)
}

type cgroup struct {
	root   fs.FS
	folder string
}

// unlimited is above any real limit, and leaves room for sums.
const unlimited = 1 << 60

func (c cgroup) headroomV2(swap int64) int64 {
	memory := c.unused("memory.max", "memory.current", 0)
	if memory == unlimited {
		return math.MaxInt64
	}
	stat := readTable(c.root, path.Join(c.folder, "memory.stat"))
	cache := stat["active_file"] + stat["inactive_file"] + stat["slab_reclaimable"]
	return memory + cache + min(swap, c.unused("memory.swap.max", "memory.swap.current", 0))
}

// headroomV1 also honours the limits of ancestors that a container cannot see, which memory.stat repeats.
func (c cgroup) headroomV1(swap int64) int64 {
	stat := readTable(c.root, path.Join(c.folder, "memory.stat"))
	memory := c.unused("memory.limit_in_bytes", "memory.usage_in_bytes", stat["hierarchical_memory_limit"])
	if memory == unlimited {
		return math.MaxInt64
	}
	// Kernel memory is not broken down here, and much of it is the cache of file names.
	kernel, _ := c.number("memory.kmem.usage_in_bytes")
	cache := stat["total_active_file"] + stat["total_inactive_file"] + kernel
	return cache + min(memory+swap, c.unused("memory.memsw.limit_in_bytes", "memory.memsw.usage_in_bytes", stat["hierarchical_memsw_limit"]))
}

// unused takes an inherited limit too, or 0.
func (c cgroup) unused(limitFile, usageFile string, inherited int64) int64 {
	limit, known := c.number(limitFile)
	if inherited > 0 && (!known || inherited < limit) {
		limit, known = inherited, true
	}
	if !known || limit >= unlimited {
		return unlimited
	}
	usage, _ := c.number(usageFile)
	return limit - usage
}

func (c cgroup) number(file string) (value int64, known bool) {
	text, _ := fs.ReadFile(c.root, path.Join(c.folder, file))
	value, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	return value, err == nil
}

// readTable maps each line's first word to its last number.
func readTable(root fs.FS, file string) map[string]int64 {
	table := map[string]int64{}
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		for _, word := range words {
			if value, err := strconv.ParseInt(word, 10, 64); err == nil {
				table[words[0]] = value
			}
		}
	}
	return table
}
