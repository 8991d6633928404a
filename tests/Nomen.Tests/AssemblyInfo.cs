// Tests here count allocations, measure the heap and change the process's limits, so they run one at a time.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
