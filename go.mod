module mincut

go 1.25.0

require (
	github.com/golang/mock v1.6.0
	golang.org/x/sys v0.43.0
)
