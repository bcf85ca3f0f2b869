import type { SourceFile } from './model';

export function createSourceFile(fields: Omit<SourceFile, 'index'>): SourceFile {
  throw new Error('Not built yet');
}
