import {toCss} from '../scene/color.js';
import {isRightToLeft} from '../scene/text.js';
import {ALIGNS, CAPS, Op, type Picture} from './picture.js';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
type Source = ImageBitmap | OffscreenCanvas;

/** Remembers a context's state, as setting it costs more than comparing it. */
function setter<T>(set: (value: T) => void): (value: T) => void {
  let current: T | undefined;
  return (value) => {
    if (value !== current) set((current = value));
  };
}

/** A canvas paints a shadow only along with its shape, so the shape is put outside the canvas and its shadow thrown back in. */
function castShadow(context: Context, trace: () => void, color: string, [x, y, blur]: Float32Array, {width, height, ratio}: Picture): void {
  context.save();
  const away = width + height + 4096;
  context.translate(-away / ratio, 0);
  trace();
  context.shadowColor = color;
  context.shadowOffsetX = away + x * ratio;
  context.shadowOffsetY = y * ratio;
  context.shadowBlur = blur * ratio;
  context.fillStyle = '#000';
  context.fill();
  context.restore();
  trace();
}

function drawImage(context: Context, source: Source | undefined, [x, y, width, height, radius, opacity, ...crop]: Float32Array): void {
  if (!source) return;
  context.save();
  context.globalAlpha = opacity;
  if (radius) {
    const clip = new Path2D();
    clip.roundRect(x, y, width, height, radius);
    context.clip(clip);
  }
  context.drawImage(source, crop[0] * source.width, crop[1] * source.height, crop[2] * source.width, crop[3] * source.height, x, y, width, height);
  context.restore();
}

/** Adds the path operation at `at` to the context's path. Returns where the next operation starts, or -1 for any other kind. */
function tracePath(context: Context, ops: Float32Array, at: number): number {
  switch (ops[at] as Op) {
    case Op.Begin: context.beginPath(); return at + 1;
    case Op.Move: context.moveTo(ops[at + 1], ops[at + 2]); return at + 3;
    case Op.Line: context.lineTo(ops[at + 1], ops[at + 2]); return at + 3;
    case Op.Curve: context.bezierCurveTo(ops[at + 1], ops[at + 2], ops[at + 3], ops[at + 4], ops[at + 5], ops[at + 6]); return at + 7;
    case Op.Close: context.closePath(); return at + 1;
    case Op.Rect:
      if (ops[at + 5] > 0) context.roundRect(ops[at + 1], ops[at + 2], ops[at + 3], ops[at + 4], ops[at + 5]);
      else context.rect(ops[at + 1], ops[at + 2], ops[at + 3], ops[at + 4]);
      return at + 6;
    case Op.Ellipse:
      context.moveTo(ops[at + 1] + ops[at + 3], ops[at + 2]);
      context.ellipse(ops[at + 1], ops[at + 2], Math.max(0, ops[at + 3]), Math.max(0, ops[at + 4]), 0, 0, 2 * Math.PI);
      return at + 5;
    default: return -1;
  }
}

/**
 * Paints a picture on a canvas, which takes the picture's size. With `clear` off, it is painted over what is there.
 * `fontSuffix` is added to each font's list of families.
 */
export function replay(picture: Picture, context: Context, bitmaps: ReadonlyMap<number, Source>, clear = true, fontSuffix = ''): void {
  const {ops, strings, width, height, ratio} = picture;
  const bits = new Uint32Array(ops.buffer, ops.byteOffset, ops.length);
  const {canvas} = context;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
  context.resetTransform();
  if (clear) context.clearRect(0, 0, width, height);
  context.scale(ratio, ratio);
  context.lineJoin = 'round';
  context.textRendering = 'geometricPrecision';
  context.setLineDash([]);
  const setFill = setter((color: number) => (context.fillStyle = toCss(color)));
  const setStroke = setter((color: number) => (context.strokeStyle = toCss(color)));
  const setWidth = setter((value: number) => (context.lineWidth = value));
  const setCap = setter((cap: number) => (context.lineCap = CAPS[cap]));
  const setFont = setter((font: number) => (context.font = strings[font] + fontSuffix));
  const setAlign = setter((align: number) => (context.textAlign = ALIGNS[align]));
  const setDirection = setter((rightToLeft: boolean) => (context.direction = rightToLeft ? 'rtl' : 'ltr'));
  let pathStart = 0;
  const retrace = (): void => {
    for (let at = pathStart; at >= 0;) at = tracePath(context, ops, at);
  };

  for (let at = 0; at < ops.length;) {
    switch (ops[at] as Op) {
      case Op.Fill:
        setFill(bits[at + 1]);
        context.fill();
        at += 2;
        break;
      case Op.Shadow:
        castShadow(context, retrace, toCss(bits[at + 1]), ops.subarray(at + 2, (at += 5)), picture);
        break;
      case Op.Stroke: {
        const dashes = ops[at + 4];
        setStroke(bits[at + 1]);
        setWidth(ops[at + 2]);
        setCap(ops[at + 3]);
        at += 5;
        if (dashes) context.setLineDash([...ops.subarray(at, (at += dashes))]);
        context.stroke();
        if (dashes) context.setLineDash([]);
        break;
      }
      case Op.Text: {
        setFill(bits[at + 1]);
        setFont(ops[at + 3]);
        setAlign(ops[at + 8]);
        setDirection(isRightToLeft(strings[ops[at + 2]]));
        const cos = ops[at + 6] * Math.cos(ops[at + 7]);
        const sin = ops[at + 6] * Math.sin(ops[at + 7]);
        context.setTransform(cos * ratio, sin * ratio, -sin * ratio, cos * ratio, ops[at + 4] * ratio, ops[at + 5] * ratio);
        context.fillText(strings[ops[at + 2]], 0, 0);
        context.setTransform(ratio, 0, 0, ratio, 0, 0);
        at += 9;
        break;
      }
      case Op.Image:
        drawImage(context, bitmaps.get(ops[at + 1]), ops.subarray(at + 2, (at += 12)));
        break;
      default:
        if (ops[at] === Op.Begin) pathStart = at;
        at = tracePath(context, ops, at);
    }
  }
}
