// Linux grants more memory than exists, and kills the process that touches too much of it. This file
// estimates how much can still be touched. It errs upwards: what it cannot read sets no limit.

package run

import (
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// systemMounts are read once, since a busy host has thousands of mounts and those of cgroups do not move.
var systemMounts = sync.OnceValue(func() []mount { return cgroupMounts(os.DirFS("/")) })

func availableMemory() int64 { return availableUnder(os.DirFS("/"), systemMounts()) }

// availableUnder returns the least headroom of the machine, the process's cgroups and their ancestors.
func availableUnder(root fs.FS, mounts []mount) int64 {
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
		if len(fields) < 3 || fields[1] != "" && !namesMemory(fields[1]) {
			continue
		}
		isV2, headroom := fields[1] == "", cgroup.headroomV1
		if isV2 {
			headroom = cgroup.headroomV2
		}
		for _, folder := range foldersOf(fields[2], isV2, mounts) {
			available = min(available, headroom(cgroup{root, folder}, swap))
		}
	}
	return max(0, available)
}

func namesMemory(controllers string) bool {
	return slices.Contains(strings.Split(controllers, ","), "memory")
}

// A mount shows a group, and all below it, in a folder. In a container that group is often the container's own.
type mount struct {
	group, folder string
	isV2          bool
}

// cgroupMounts returns the mounts that may hold a limit on memory.
func cgroupMounts(root fs.FS) (mounts []mount) {
	unescape := strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace
	text, _ := fs.ReadFile(root, "proc/self/mountinfo")
	for line := range strings.Lines(string(text)) {
		// A line is: id, parent, device, group, folder, options, a dash, type, source, and the type's own options.
		before, after, _ := strings.Cut(strings.TrimSpace(line), " - ")
		place, kind := strings.Split(before, " "), strings.Split(after, " ")
		if len(place) >= 5 && len(kind) >= 3 && (kind[0] == "cgroup2" || kind[0] == "cgroup" && namesMemory(kind[2])) {
			mounts = append(mounts, mount{unescape(place[3]), unescape(place[4]), kind[0] == "cgroup2"})
		}
	}
	return mounts
}

// foldersOf returns the folders of a group and of its ancestors. If no mount shows it, it guesses the usual place.
func foldersOf(group string, isV2 bool, mounts []mount) (folders []string) {
	for _, m := range mounts {
		if m.isV2 == isV2 {
			folders = append(folders, m.foldersOf(group)...)
		}
	}
	switch {
	case folders != nil:
		return folders
	case isV2:
		return mount{"/", "/sys/fs/cgroup", true}.foldersOf(group)
	}
	return mount{"/", "/sys/fs/cgroup/memory", false}.foldersOf(group)
}

// foldersOf returns none for a group outside the mount. One outside the process's namespace starts with "/..".
func (m mount) foldersOf(group string) (folders []string) {
	below, hasPrefix := strings.CutPrefix(group+"/", strings.TrimSuffix(m.group, "/")+"/")
	if !hasPrefix || strings.HasPrefix(below, "../") {
		return nil
	}
	for below = path.Clean("/" + below); ; below = path.Dir(below) {
		folders = append(folders, path.Join(".", m.folder, below))
		if below == "/" {
			return folders
		}
	}
}

type cgroup struct {
	root   fs.FS
	folder string
}

// unlimited is above any real limit, and a sum of a few cannot overflow.
const unlimited = 1 << 60

// headroomV2 takes memory.high for a limit too: above it the process is not killed, but throttled almost to a halt.
func (c cgroup) headroomV2(swap int64) int64 {
	high, _ := c.number("memory.high")
	memory := c.unused("memory.max", "memory.current", high)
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

// unused takes a second limit too, or 0.
func (c cgroup) unused(limitFile, usageFile string, second int64) int64 {
	limit, known := c.number(limitFile)
	if second > 0 && (!known || second < limit) {
		limit, known = second, true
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
