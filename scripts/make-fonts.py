"""Cuts the PDF's two fonts out of Arimo, as Debian's fonts-croscore has it.

python scripts/make-fonts.py /usr/share/fonts/truetype/croscore
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

FAMILY = "Linegate Sans"  # so that an installed Arimo of another version cannot take its place
TARGET = Path(__file__).parents[1] / "checker/render/report/fonts"
WIDE_SPACE, WIDE_SPACE_EMS = 0x2001, 4  # pads the columns of a listing
RANGES = (
    "20-17F,192,1A0-1B0,218-21B,2B9-2DD,300-30C,323,327,328",  # Latin, and its accents
    "384-3CE,3D1,3D5,400-45F,490,491",  # Greek and Cyrillic
    "1E40,1E41,1E9E,1EA0-1EF9",  # ṁ, ẞ and Vietnamese
    "2000-2044,2070-209C,20AC,2100-215E,2190-2195,2200-22FF",  # spaces, punctuation and signs
    "2502,2588,258C,2590,25A0-25CF,FFFD",  # bars and marks
)


def cut(source: Path, weight: str) -> None:
    font = TTFont(source / f"Arimo-{weight}.ttf", recalcTimestamp=False)
    # With no kerning or ligatures, a text is as wide as the sum of its letters.
    options = subset.Options(layout_features=["mark", "mkmk"], hinting=False, name_IDs=["*"])
    options.notdef_outline = True
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(",".join(RANGES)))
    subsetter.subset(font)
    font["hmtx"][font.getBestCmap()[WIDE_SPACE]] = (WIDE_SPACE_EMS * font["head"].unitsPerEm, 0)
    file_name = f"{FAMILY.replace(' ', '')}-{weight}"
    names = {1: FAMILY, 3: file_name, 4: f"{FAMILY} {weight}", 6: file_name}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    font.save(TARGET / f"{file_name}.ttf")


if __name__ == "__main__":
    for each in ("Regular", "Bold"):
        cut(Path(sys.argv[1]), each)
