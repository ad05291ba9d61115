import pytest

from levelgen import LevelgenError
from levelgen.files import read_text, text


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_common_way_to_save_text(tmp_path, encoding, line_end):
    (tmp_path / "f").write_bytes(f"café €{line_end}2".encode(encoding))
    assert read_text(tmp_path / "f") == "café €\n2"


@pytest.mark.parametrize(
    "data", ["лавка".encode("cp1251"), "商店".encode("gbk"), "café".encode() + b" \xe9"], ids=repr
)
def test_a_doubtful_code_page_is_named_where_the_words_matter(tmp_path, data):
    (tmp_path / "f").write_bytes(b"name =\n" + data)
    with pytest.raises(LevelgenError, match=r"line 2: .* save the file as UTF-8"):
        read_text(tmp_path / "f", exact=True)


def test_western_text_is_not_doubtful(tmp_path):
    (tmp_path / "f").write_bytes("Größe, coração, 5 €".encode("cp1252"))
    assert read_text(tmp_path / "f", exact=True) == "Größe, coração, 5 €"


def test_what_is_not_a_text_file_is_named(tmp_path, monkeypatch):
    (tmp_path / "picture.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    for name, cause in {"picture.png": "not a text file", "absent": "cannot read", "": "cannot read"}.items():
        with pytest.raises(LevelgenError, match=cause):
            read_text(tmp_path / name)
    monkeypatch.setattr(text, "MAX_BYTES", 10)
    with pytest.raises(LevelgenError, match="larger than the limit"):
        read_text(tmp_path / "picture.png")
