packages:
  - apps/*
  - bench
  - packages/*

# Their install scripts only download or check binaries, and Gatehouse needs none of that.
ignoredBuiltDependencies:
  - "@prisma/engines"
  - prisma
  - esbuild
