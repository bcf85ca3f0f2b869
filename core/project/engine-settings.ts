import { setFlagsFromString } from 'node:v8';

/** A check keeps most of what it allocates, so collecting a small heap again and again frees little. */
const ROOMY_START = ['--min-semi-space-size=16', '--initial-old-space-size=256'];

/**
 * The checker's time is spread over thousands of functions. Optimising each early, with all that it
 * calls, takes a whole core and gains nothing.
 */
const LESS_INLINING = ['--max-inlined-bytecode-size=60', '--max-inlined-bytecode-size-cumulative=100'];

/** By version of V8, which prints an error for a flag that it lacks. Later ones have a quicker optimiser. */
const FLAGS: Readonly<Record<string, readonly string[]>> = {
  '11.3': [...ROOMY_START, ...LESS_INLINING, '--interrupt-budget=250000'],
  '11.4': [...ROOMY_START, ...LESS_INLINING, '--invocation-count-for-turbofan=9000'],
};

/** Suits the JavaScript engine to checking. Call it before starting the thread that checks. */
export function tuneEngine(): void {
  const version = process.versions.v8.split('.', 2).join('.');
  for (const flag of FLAGS[version] ?? []) setFlagsFromString(flag);
}
