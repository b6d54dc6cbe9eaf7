packages:
  - apps/*
  - bench
  - packages/*

# Their install scripts download binaries that Gatehouse does not use.
ignoredBuiltDependencies:
  - "@prisma/engines"
  - prisma
