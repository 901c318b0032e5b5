import pytest

from soilmech.errors import InputError
from soilmech.files.text import decode, read_text

ROSTER = "№;Фамилия Имя\r\n007;Ёлкина Яна\r\n"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp866", "mac_cyrillic"],
)
def test_text_and_its_encoding_are_recovered(encoding):
    decoded = decode(ROSTER.encode(encoding), "roster.csv")
    assert (decoded.text, decoded.encoding) == (ROSTER, encoding)


@pytest.mark.parametrize("text", ["José Müller", "density, g/cm³"])
def test_western_text_is_not_read_as_cyrillic(text):
    assert decode(text.encode("cp1252"), "a").text == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01", "not text"),
        (ROSTER.encode("utf-8")[:-3], "damaged"),
    ],
)
def test_unusable_content_is_explained(data, cause):
    with pytest.raises(InputError) as error:
        decode(data, "a.csv")
    assert cause in error.value.text.en
    assert "a.csv" in error.value.text.ru


@pytest.mark.parametrize(("name", "cause"), [("absent.csv", "not found"), (".", "is a folder")])
def test_unusable_path_is_explained(tmp_path, name, cause):
    with pytest.raises(InputError) as error:
        read_text(tmp_path / name)
    assert cause in error.value.text.en
