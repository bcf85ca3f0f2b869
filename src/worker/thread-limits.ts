import type { ResourceLimits } from 'node:worker_threads';

const DEFAULT_HEAP_MB = 3584;

/** Null unless the environment variable holds a positive whole number. */
export function numberIn(variable: string): number | null {
  const number = Number(process.env[variable]);
  return Number.isInteger(number) && number > 0 ? number : null;
}

/** For each thread that checks. Inference needs a deep stack. */
export function threadLimits(): ResourceLimits {
  const heap = numberIn('TYSCOPE_HEAP_MB') ?? DEFAULT_HEAP_MB;
  return { stackSizeMb: 256, maxOldGenerationSizeMb: heap, maxYoungGenerationSizeMb: Math.min(192, heap) };
}

export function isOutOfMemory({ code }: NodeJS.ErrnoException): boolean {
  return code === 'ERR_WORKER_OUT_OF_MEMORY';
}
