/** The layout, off the page's thread. A promise never settles once its signal is aborted. */
import type { Layout, LayoutRequest, Structure } from './model';

export function inWorker(request: LayoutRequest, signal: AbortSignal): Promise<Layout>;
export function inWorker(request: Structure, signal: AbortSignal): Promise<number[]>;
export function inWorker(request: Structure, signal: AbortSignal): Promise<Layout | number[]> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  signal.addEventListener('abort', () => worker.terminate());
  return new Promise<Layout | number[]>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Layout | number[]>) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}
