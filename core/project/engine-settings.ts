import { setFlagsFromString } from 'node:v8';

/**
 * A check keeps much of what it allocates, so collecting a small heap again and again frees little. Nor does it pay
 * to guess which objects will last, since each change of mind throws optimised code away.
 */
const ROOMY_START = [
  '--min-semi-space-size=16',
  '--initial-old-space-size=512',
  '--no-allocation-site-pretenuring',
];

/**
 * The checker's time is spread over thousands of functions. Optimising each early, with all that it
 * calls, takes a whole core and gains nothing.
 */
const LESS_INLINING = [
  '--max-inlined-bytecode-size=60',
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
];

/** By version of V8, which prints an error for a flag that it lacks. Later ones have a quicker optimiser. */
const OPTIMISER_DELAYS: Readonly<Record<string, readonly [flag: string, value: number] | undefined>> = {
  '11.3': ['--interrupt-budget', 250_000],
  '11.4': ['--invocation-count-for-turbofan', 9000],
};

const DELAY = OPTIMISER_DELAYS[process.versions.v8.split('.', 2).join('.')];

/** Suits the JavaScript engine to checking. Call it before starting the thread that checks. */
export function tuneEngine(): void {
  if (DELAY === undefined) return;
  for (const flag of [...ROOMY_START, ...LESS_INLINING, DELAY.join('=')]) setFlagsFromString(flag);
}

/** After `tuneEngine`, runs a check that ends before optimising much of it would pay. */
export function runBriefly<Result>(work: () => Result): Result {
  if (DELAY === undefined) return work();
  const [flag, value] = DELAY;
  setFlagsFromString(`${flag}=${8 * value}`);
  try {
    return work();
  } finally {
    tuneEngine();
  }
}
