import type { Context } from '../inference/context';
import type { ClassInfo } from '../types/model';

export function checkProtocolClass(cx: Context, info: ClassInfo): void {}
