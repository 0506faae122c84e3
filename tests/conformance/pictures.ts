// Comparing pictures.

/** Runs in a page, on two PNGs in base 64: the share of the pixels painted in either that differ by more than `steps` of 255. */
export async function difference([steps, ...pictures]: [number, string, string]): Promise<number> {
  const pixels = async (picture: string): Promise<Uint8ClampedArray> => {
    const image: HTMLImageElement = Object.assign(new Image(), { src: `data:image/png;base64,${picture}` });
    await image.decode();
    const context: OffscreenCanvasRenderingContext2D = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.width, image.height).data;
  };
  const [a, b]: Uint8ClampedArray[] = await Promise.all(pictures.map(pixels));
  if (a.length !== b.length) return 1;
  let [painted, different]: [number, number] = [0, 0];
  for (let at = 0; at < a.length; at += 4) {
    const gaps: number[] = [0, 1, 2].map((channel) => (a[at + channel] * a[at + 3] - b[at + channel] * b[at + 3]) / 255);
    painted += Number(a[at + 3] + b[at + 3] > 0);
    different += Number(Math.max(...[...gaps, a[at + 3] - b[at + 3]].map(Math.abs)) > steps);
  }
  return different / Math.max(painted, 1);
}
