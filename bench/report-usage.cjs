// Loaded into a measured command, to tell the benchmark what the whole process used.
if (require('node:worker_threads').isMainThread)
  process.once('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
