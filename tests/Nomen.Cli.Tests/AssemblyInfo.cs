// Some tests watch the temporary folder for snapshots, so nothing may run beside them.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
