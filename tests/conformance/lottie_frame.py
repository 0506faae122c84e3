"""Prints one frame of a Lottie file as a PNG.

Usage: lottie_frame.py rlottie|thorvg FILE FRAME SIDE
"""

import sys

import thorvg_python as tvg
from PIL import Image
from rlottie_python import LottieAnimation


# Both players give premultiplied pixels, which Pillow marks with a small "a".
def in_rlottie(path: str, frame: int, side: int) -> Image.Image:
    with LottieAnimation.from_file(path) as animation:
        pixels: bytes = animation.lottie_animation_render(frame, width=side, height=side)
    return Image.frombytes("RGBA", (side, side), pixels, "raw", "BGRa")


def in_thorvg(path: str, frame: int, side: int) -> Image.Image:
    engine: tvg.Engine = tvg.Engine(threads=0)
    canvas: tvg.SwCanvas = tvg.SwCanvas(engine)
    canvas.set_target(side, side)
    animation: tvg.LottieAnimation = tvg.LottieAnimation(engine)
    picture: tvg.Picture | None = animation.get_picture()
    if picture is None or picture.load(path) != tvg.Result.SUCCESS:
        sys.exit(f"ThorVG cannot load {path}")
    # It keeps the proportions, but unlike the others it does not centre the picture.
    _, width, height = picture.get_size()
    scale: float = side / max(width, height)
    picture.scale(scale)
    picture.translate((side - scale * width) / 2, (side - scale * height) / 2)
    canvas.add(picture)
    animation.set_frame(frame)
    canvas.update()
    canvas.draw(clear=True)
    canvas.sync()
    return Image.frombytes("RGBA", (side, side), canvas.get_pillow().tobytes(), "raw", "RGBa")


def main() -> None:
    player, path, frame, side = sys.argv[1:]
    draw = {"rlottie": in_rlottie, "thorvg": in_thorvg}[player]
    draw(path, int(frame), int(side)).save(sys.stdout.buffer, "PNG")


if __name__ == "__main__":
    main()
