/** The picture as a file. */
import { formatDot } from '../../../../core/inspect/imports/dot';
import type { Size } from './layout/model';
import type { Picture } from './picture';

const MARGIN = 24;
const PNG_SCALE = 2;
/** Browsers refuse a larger canvas. */
const LONGEST_PNG_SIDE = 8192;
const LOOKS = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'opacity',
  'font-family',
  'font-size',
  'font-weight',
  'text-anchor',
];

export function asDot({ nodes, links }: Picture): string {
  return formatDot({
    modules: nodes.map(({ name, kind }) => ({ name, kind: kind === 'unreported' ? 'unresolved' : kind })),
    imports: links.flatMap(({ from, to, imports }) =>
      imports.map((each) => ({ ...each, from: from.name, to: to.name })),
    ),
  });
}

/** The whole drawing at its own size, with its looks written out since the page's styles stay behind. */
export function asSvg(shown: SVGSVGElement, { width, height }: Size): string {
  const copy = document.importNode(shown, true);
  const copies = copy.querySelectorAll('*');
  for (const [index, element] of shown.querySelectorAll('*').entries()) {
    const style = getComputedStyle(element);
    for (const name of LOOKS) copies[index].setAttribute(name, style.getPropertyValue(name));
  }
  for (const element of copy.querySelectorAll('.handle')) element.remove();
  copy.querySelector('.scene')?.setAttribute('transform', `translate(${MARGIN},${MARGIN})`);
  copy.setAttribute('width', String(Math.ceil(width + 2 * MARGIN)));
  copy.setAttribute('height', String(Math.ceil(height + 2 * MARGIN)));
  return new XMLSerializer().serializeToString(copy);
}

export async function asPng(svg: string): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
