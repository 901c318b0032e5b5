"""The publications that formulas and tables are taken from."""

from soilmech.steps import Source, Status
from soilmech.text import Text

PRACTICE = Source(Text("Пьянков, Азизов (2008)", "Pyankov & Azizov (2008)"))
TEXTBOOK = Source(Text("Полищук, Чернявский (2016)", "Polishchuk & Chernyavsky (2016)"))
LABORATORY = Source(Text("Лабораторный практикум АлтГТУ", "AltSTU laboratory manual"))
JOURNAL = Source(Text("Грунтоведение, 2018, № 2(11)", "Gruntovedenie, 2018, no. 2(11)"))
DEFINITION = Source(Text("по определению", "by definition"), Status.DERIVED)

# As reprinted in the laboratory manual.
GOST_25100 = Source(Text("ГОСТ 25100-2011", "GOST 25100-2011"))
GOST_5180 = Source(Text("ГОСТ 5180-2015", "GOST 5180-2015"))

# The originals were not available: these rest on transcriptions, and `rated` lowers the status where needed.
SNIP_1983 = Source(Text("СНиП 2.02.01-83", "SNiP 2.02.01-83"), Status.TWO_SOURCES)
SP_2016 = Source(Text("СП 22.13330.2016", "SP 22.13330.2016"), Status.TWO_SOURCES)
DBN_2009 = Source(Text("ДБН В.2.1-10-2009", "DBN V.2.1-10-2009"), Status.ONE_SOURCE)
