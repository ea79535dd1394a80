"""Small invented dictionaries and packages, laid out as their tools write them."""

import json


def text(value, language="sw"):
    return f'<form lang="{language}"><text>{value}</text></form>'


def entry(headword, part="", inside="", sense="", grammar="", name=""):
    info = f'<grammatical-info value="{part}">{grammar}</grammatical-info>' * bool(part)
    senses = f"<sense>{info}{sense}</sense>" * bool(part or sense)
    unit = f"<lexical-unit>{text(headword)}</lexical-unit>"
    return f'<entry id="{name or headword}">{unit}{inside}{senses}</entry>\n'


def field(name, value, language="sw"):
    return f'<field type="{name}">{text(value, language)}</field>'


def trait(name, value):
    return f'<trait name="{name}" value="{value}"/>'


def gloss(value, language="en"):
    return f'<gloss lang="{language}"><text>{value}</text></gloss>'


def variant_of(main, kind):
    return (
        f'<relation type="_component-lexeme" ref="{main}">{trait("variant-type", kind)}</relation>'
    )


def lift(*entries):
    return f'<?xml version="1.0"?>\n<lift version="0.13">\n{"".join(entries)}</lift>\n'


def noun(headword, noun_class, inside="", sense=""):
    grammar = trait("inflection-feature", f"{{Infl}}[agr:[class:{noun_class}]]")
    return entry(headword, "Nome", inside, sense, grammar)


TRANSLATION = f"<translation>{text('A new chair.', 'en')}</translation>"
EXAMPLE = f"<example>{text('Kiti kipya.')}{TRANSLATION}</example>"
SWAHILI = lift(
    noun("kitabu", "7/8", field("Plural", "vitabu") + field("Udogo", "kijitabu")),
    noun("kisu", "7/8", field("Plural", "visu") + field("Udogo", "kijisu")),
    noun("kikombe", "7/8", field("Plural", "vikombe")),
    noun("kiti", "7/8", sense=gloss("chair") + gloss("cadeira", "pt") + EXAMPLE),
    noun("mtu", "1/2", field("Plural", "watu")),
    noun("mtoto", "1/2", field("Plural", "watoto") + f"<note>{text('check', 'en')}</note>"),
    noun("mgeni", "1/2"),
    entry("soma", "Verbo transitivo"),
    entry("tu", "Ideofone"),
    entry("ki", "Nome", trait("morph-type", "prefix"), gloss("7")),
)

_TERMS = "http://cldf.clld.org/v1.0/terms.rdf#"
CLDF = {
    "cldf/cldf-metadata.json": json.dumps(
        {
            "tables": [
                {
                    "url": "words.csv",
                    "dc:conformsTo": f"{_TERMS}EntryTable",
                    "tableSchema": {
                        "columns": [{"name": "Lx", "propertyUrl": f"{_TERMS}headword"}]
                    },
                },
                {"url": "senses.csv", "dc:conformsTo": f"{_TERMS}SenseTable"},
            ]
        }
    ),
    "cldf/words.csv": "ID,Language_ID,Lx,Part_Of_Speech,Plural,Etymology\n"
    "e1,ita,gatto,noun,gatti,Latin\ne2,ita,libro,noun,,Latin\n",
    "cldf/senses.csv": "ID,Description,Entry_ID\ns1,cat,e1\ns2,tomcat,e1\n",
    "cldf/examples.csv": "ID,Primary_Text,Translated_Text,Sense_IDs\nx,Un gatto.,A cat.,s1\n",
    "cldf/media.csv": "ID,Name\n",
}
PARALEX = {
    "pl.package.json": json.dumps(
        {
            "resources": [
                {"name": "forms", "path": ["data/a.csv", "data/b.csv"]},
                {"name": "lexemes", "path": "words.csv"},
                {"name": "features-values", "path": "values.csv"},
            ]
        }
    ),
    "data/a.csv": "form_id,lexeme,cell,orth_form,source\n1,L1,nom.sg,kot,book\n",
    "data/b.csv": "form_id,lexeme,cell,orth_form\n2,L1,gen.sg,kota\n3,L1,gen.pl,#DEF#\n",
    "words.csv": "lexeme_id,label,POS,meaning,frequency\nL1,kot,noun,cat,7\n",
    "values.csv": "value_id,unimorph\nnom,NOM\ngen,GEN\nsg,SG\npl,PL\n",
}
HUNSPELL = {
    "pl.aff": "SET ISO8859-2\nNEEDAFFIX X\nFORBIDDENWORD !\nSFX A Y 1\nSFX A 0 y .\n",
    "pl.dic": "4\nżółw/A po:noun\npis/XA\nkoty/!\nkm\\/h\n".encode("iso8859-2"),
}
