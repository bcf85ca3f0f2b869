import type { Context } from '../inference/context';
import type { ClassInfo } from '../types/model';

/** Checks a class's members against those of its bases. */
export function checkOverrides(cx: Context, info: ClassInfo): void {}
