// One test measures the whole heap, so nothing may run beside it.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
