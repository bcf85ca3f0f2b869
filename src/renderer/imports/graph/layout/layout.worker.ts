import { layOut, lineUp } from './layout';
import type { LayoutRequest, Structure } from './model';

addEventListener('message', ({ data }: MessageEvent<LayoutRequest | Structure>) =>
  postMessage('room' in data ? layOut(data) : lineUp(data)),
);
