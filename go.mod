module mincut

go 1.25.0

require github.com/golang/mock v1.6.0
