from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.operations import Kind
from tests.engine.learning.languages import POLISH, taught


def test_polish_t_softens_only_before_the_locative():
    polish = taught(POLISH + "akcent ? ? akcencie \n bilet", "telefon")
    assert polish.rules == ["t -> c / _ + i"]
    assert polish["bilet"] == "bilet biletu bilecie biletem bilety"
    [example] = polish.grammar.paradigms[0].rules[0].examples
    assert (example.before, example.after, example.form) == ("akcent+ie", "akcenc+ie", "akcencie")


def test_adjacent_edits_make_one_rule():
    assert taught(POLISH + "most ? ? moście", "telefon").rules == ["st -> śc / _ + i"]


def test_one_inserted_letter_does_not_spread_to_other_endings():
    polish = taught(POLISH + "bank ? ? ? bankiem \n krok", "telefon")
    assert polish.rules == ["0 -> i / k + _ e"]
    assert polish["krok"].split()[1::2] == ["kroku", "krokiem"]


def test_in_a_named_paradigm_what_one_velar_does_the_next_does_too():
    polish = taught(POLISH + "brzeg ? ? brzegu brzegiem brzegi \n pociąg \n sklep", "telefon")
    assert polish["pociąg"] == "pociąg pociągu pociągu pociągiem pociągi"
    assert polish["sklep"] == "sklep sklepu sklepie sklepem sklepy"


def test_a_declared_class_reaches_letters_that_were_never_seen():
    alphabet = Alphabet(letters=("ch",), classes=(LetterClass("velar", ("k", "g", "ch")),))
    polish = taught(POLISH + "brzeg ? ? brzegu \n dach \n sklep", "telefon", alphabet=alphabet)
    assert (polish["dach"].split()[2], polish["sklep"].split()[2]) == ("dachu", "sklepie")


def test_a_second_paradigm_borrows_spelling_but_not_what_sets_it_apart():
    polish = taught(
        POLISH
        + """sad      ?    ?     sadzie
             mózg
             grób     grób grobu grobie grobem groby @grób
             samochód @grób""",
        "telefon",
    )
    assert polish["samochód"] == "samochód samochodu samochodzie samochodem samochody"
    assert polish["mózg"].split()[1] == "mózgu"


def test_swahili_prefixes_and_a_citation_prefix():
    swahili = taught(
        """       INF    1SG.PRS  2SG.PRS 1PL.PST  NEG
        kusoma kusoma ninasoma unasoma tulisoma hasomi
        kupika""",
        "kusoma",
    )
    assert swahili["kupika"] == "kupika ninapika unapika tulipika hapiki"


def test_a_german_circumfix():
    german = taught(" INF 1SG 3SG PTCP \n machen machen mache macht gemacht \n sagen", "machen")
    assert german["sagen"] == "sagen sage sagt gesagt"


TAGALOG = """
           ROOT   PFV      IPFV       FUT
    sulat  sulat  sumulat  sumusulat  susulat
    basa   basa   bumasa   bumabasa   babasa
    kain   kain   kumain   kumakain   kakain
    bili   bili   bumili   bumibili   bibili
    takbo
"""


def test_a_tagalog_infix_is_a_rule_and_reduplication_a_copy():
    tagalog = taught(TAGALOG, "um")
    copies = [rule.change for rule in tagalog.grammar.stem_rules[:2]]
    assert {(copy.kind, copy.shape) for copy in copies} == {(Kind.COPY_START, "CV")}
    assert all(rule.startswith("0 -> um / # C _") for rule in tagalog.rules)
    assert (tagalog["takbo"], tagalog.stored) == ("takbo tumakbo tumatakbo tatakbo", [])


def test_turkish_harmony_crosses_any_number_of_consonants():
    turkish = taught(
        """      SG    PL       GEN     PL.ABL      PL.POSS
        ev    ev    evler    evin    evlerden    evlerimiz
        dil   dil   diller   dilin   dillerden   dillerimiz
        kalem kalem kalemler kalemin kalemlerden kalemlerimiz
        kız   kız   kızlar   kızın   kızlardan   kızlarımız
        adam  adam  adamlar  adamın  adamlardan  adamlarımız
        insan insan insanlar insanın insanlardan insanlarımız
        ray   ray   raylar   rayın   raylardan   raylarımız
        film
        şarj
        sınıf""",
        "ev",
    )
    assert turkish.affixes == [["lAr PL", "In GEN"], ["dAn ABL", "ImIz POSS"]]
    assert len(turkish.rules) == 4
    assert turkish["şarj"] == "şarj şarjlar şarjın şarjlardan şarjlarımız"
    assert turkish["sınıf"] == "sınıf sınıflar sınıfın sınıflardan sınıflarımız"
    assert turkish["film"] == "film filmler filmin filmlerden filmlerimiz"


def test_one_answer_recolours_the_suffixes_of_an_unsorted_word():
    turkish = taught(
        """      SG  PL     GEN   PL.ABL    PL.POSS
        ev    ev  evler  evin  evlerden  evlerimiz
        dil   dil diller dilin dillerden dillerimiz
        kız   ?   ?      ?     ?         kızlarımız"""
    )
    assert turkish["kız"] == "kız kızlar kızın kızlardan kızlarımız"


def test_a_citation_ending_that_harmonizes():
    turkish = taught(
        """       INF    PAST    FUT      NEG
        gelmek gelmek geldi   gelecek  gelmedi
        almak  almak  aldı    alacak   almadı
        kalmak""",
        "gelmek",
    )
    assert turkish["kalmak"] == "kalmak kaldı kalacak kalmadı"


def test_a_rule_names_a_feature_where_spelling_cannot_tell_two_cells_apart():
    german = taught(
        """      SG.NOM SG.DAT PL.NOM
        Tisch Tisch  Tische Tische
        Gast  Gast   Gaste  Gäste
        Ball  Ball   Balle  Bälle
        Bach""",
        "Tisch",
    )
    assert german.rules[0].endswith("; if PL")
    assert german["Bach"] == "Bach Bache Bäche"


SPANISH = """
            INF     1SG    2SG     3SG    1PL      2PL     3PL
    montar  montar  monto  montas  monta  montamos montáis montan
    cortar  cortar  corto  cortas  corta  cortamos cortáis cortan
    votar   votar   voto   votas   vota   votamos  votáis  votan
    contar  contar  cuento cuentas cuenta contamos contáis cuentan
"""


def test_one_form_gives_the_stem_of_all_the_cells_that_go_with_it():
    spanish = taught(SPANISH + "soltar ? suelto", "montar")
    assert spanish["soltar"] == "soltar suelto sueltas suelta soltamos soltáis sueltan"
    assert spanish.stored == ["cuent", "suelt"]
    groups = [[cell[1] for cell in group] for group in spanish.grammar.paradigms[0].stem_groups]
    assert groups == [["INF", "1PL", "2PL"], ["1SG", "2SG", "3SG", "3PL"]]


def test_suppletion_is_listed_and_a_defective_word_keeps_its_gaps():
    english = taught(
        """     BASE PAST   3SG   FUT
        walk walk walked walks will_walk
        go   go   went   goes  will_go
        must must -      -     -
        jump""",
        "walk",
    )
    assert english.stored == ["went"]
    assert english["must"] == "must - - -"
    assert english["jump"] == "jump jumped jumps will_jump"


def test_variants_are_predicted_but_a_given_cell_has_only_what_was_given():
    polish = taught(" SG PL \n drab drab drabi/drabowie \n wójt wójt wójtowie \n faraon", "drab")
    assert polish["faraon"] == "faraon faraonowie/faraoni"
    assert polish["wójt"] == "wójt wójtowie"


LATIN = """
            NOM     GEN     ACC      PL
    rosa    rosa    rosae   rosam    rosae
    porta   porta   portae  portam   portae
    hortus  hortus  hortī   hortum   hortī
    servus  servus  servī   servum   servī
    campus  campus  campī   campum   campī
    manus   manus   manūs   manum    manūs
    portus  portus  portūs  portum   portūs
"""


def test_unsorted_tables_fall_into_paradigms():
    latin = taught(LATIN)
    names = [entry.paradigm for entry in latin.grammar.entries]
    assert names == ["rosa"] * 2 + ["hortus"] * 3 + ["manus"] * 2
    assert (latin.rules, latin.stored) == (["u -> 0 / V + _"], [])


def test_a_new_word_goes_by_its_shape_until_a_known_form_says_otherwise():
    latin = taught(LATIN + "lupus \n arcus ? arcūs \n mensa")
    assert latin["mensa"] == "mensa mensae mensam mensae"
    assert latin["arcus"] == "arcus arcūs arcum arcūs"
    lupus = latin.entry("lupus")
    assert (lupus.paradigm, lupus.runners_up[0][0]) == ("hortus", "manus")
    assert lupus.runners_up[0][1] < lupus.confidence < latin.entry("arcus").confidence


def test_a_corrected_word_without_a_paradigm_joins_the_one_that_a_person_made():
    polish = taught(POLISH.rstrip() + " @mine \n bilet ? ? bilecie \n akcent")
    assert [paradigm.name for paradigm in polish.grammar.paradigms] == ["mine"]
    assert polish["akcent"].split()[2] == "akcencie"


def test_several_spelling_changes_do_not_drive_a_word_out_of_its_paradigm():
    polish = taught(
        """        NOM     GEN      LOC       INS       PL       PL.GEN    PL.INS
        telefon telefon telefonu telefonie telefonem telefony telefonów telefonami @mine
        bank    bank    banku    banku     bankiem   banki    banków    bankami"""
    )
    assert polish.entry("bank").paradigm == "mine"


def test_swahili_noun_classes_part_even_in_tables_of_two_cells():
    nouns = " SG PL \n mtoto mtoto watoto @m \n gari gari magari \n mgeni \n tunda \n kikombe"
    assert taught(" SG PL \n mtoto mtoto watoto \n kitabu")["kitabu"].split()[0] == "kitabu"
    swahili = taught(nouns + "\n kitabu kitabu vitabu")
    assert swahili.rules == []
    assert [swahili[noun].split()[1] for noun in ("mgeni", "tunda", "kikombe")] == [
        "wageni",
        "matunda",
        "vikombe",
    ]


def test_a_slip_inside_the_stem_does_not_spread():
    polish = taught(POLISH + "komin ? ? ? kmoinem \n opis", "telefon")
    assert polish["opis"] == "opis opisu opisie opisem opisy"
    assert polish["komin"] == "komin kominu kominie kmoinem kominy"


def test_several_hundred_cells():
    parts = [
        (f"A{a}.B{b}", f"{'ptkmn'[a % 5]}{'aeio'[a // 5]}", "s" + "u" * b)
        for a in range(20)
        for b in range(20)
    ]
    heading = " ".join(name for name, _, _ in parts)
    known = " ".join(f"{before}vel{after}" for _, before, after in parts)
    language = taught(f"{heading} \n vel {known} \n dor")
    assert language["dor"] == known.replace("vel", "dor")


def test_a_swahili_plural_alone_shows_both_prefixes():
    nouns = " SG PL \n kitu kitu vitu \n nyumba nyumba nyumba \n mti ? miti \n mji"
    swahili = taught(nouns)
    assert (swahili["mti"], swahili["mji"], swahili.stored) == ("mti miti", "mji miji", [])


def test_one_rule_shortens_every_doubled_consonant():
    finnish = taught("""
                 NOM      GEN      ESS
        kukka    kukka    kukan    kukkana
        matto    matto    maton    mattona
        kuppi    kuppi    kupin    kuppina
        takki    takki    takin    takkina
        hattu    hattu    hatun    hattuna
        seppo    seppo    sepon    seppona
        talo     talo     talon    talona
        kala     kala     kalan    kalana
        koulu    koulu    koulun   kouluna
        loffa
    """)
    assert len(finnish.rules) == 1
    assert finnish["loffa"] == "loffa lofan loffana"


def test_one_answer_settles_a_word_that_goes_against_harmony():
    turkish = taught("""
               NOM    PL        LOC      ABL
        ev     ev     evler     evde     evden
        kız    kız    kızlar    kızda    kızdan
        dal    dal    dallar    dalda    daldan
        göz    göz    gözler    gözde    gözden
        yol    yol    yollar    yolda    yoldan
        kar    kar    karlar    karda    kardan
        han    han    hanlar    handa    handan
        ideal  ?      idealler
        yaz
    """)
    assert turkish["ideal"] == "ideal idealler idealde idealden"
    assert turkish["yaz"] == "yaz yazlar yazda yazdan"
    assert sorted(turkish.affixes[0]) == ["dA LOC", "dAn ABL", "lAr PL"]


def test_a_buffer_letter_is_part_of_its_affix_in_every_combination():
    turkish = taught("""
               NOM   ACC    MY     MY.ACC   PL       PL.MY      PL.ACC
        ev     ev    evi    evim   evimi    evler    evlerim    ?
        oda    oda   odayı  odam   ?        odalar   ?          ?
        kedi   ?     kediyi ?      kedimi   ?        ?          ?
        kız    ?     kızı   kızım  ?        ?        ?          kızları
        gemi
    """)
    assert turkish["gemi"] == "gemi gemiyi gemim gemimi gemiler gemilerim gemileri"
    assert sorted(turkish.rules)[-1] == "y -> 0 / C + _"


PRESENT_AND_PAST = """
             1.PRS   2.PRS    1.PST   1.SBJV  2.SBJV   1.PL
    dictar   dicto   dictas   dicté   dicte   dictes   dictamos
    mirar    miro    miras    miré    mire    mires    miramos
"""


def test_one_respelt_form_mends_the_others_with_that_vowel():
    spanish = taught(PRESENT_AND_PAST + "tocar ? ? toqué ? ? ?")
    assert spanish["tocar"] == "toco tocas toqué toque toques tocamos"


def test_a_vowel_that_enters_the_first_syllable_makes_no_prefix():
    spanish = taught(PRESENT_AND_PAST + "pensar pienso ? ? ? ? ?")
    assert all(affix.position > 0 for affix in spanish.grammar.templates[0].affixes)
    assert spanish["pensar"].endswith("pensamos")


def test_the_first_forms_of_a_fused_table_are_not_cut():
    polish = taught("NOM.SG NOM.PL GEN.SG GEN.PL \n klub klub kluby klubu klubów")
    assert {affix.shape for affix in polish.grammar.templates[0].affixes} == {"y", "u", "ów"}


def test_a_named_paradigm_tells_which_words_take_a_minor_rule():
    polish = taught("""
                  NOM      GEN       DAT
        numer     numer    numeru    numerowi    @numer
        adres     adres    adresu    adresowi    @numer
        teren     teren    terenu    terenowi    @numer
        sen       sen      snu       snowi       @sen
        puder     puder    pudru     pudrowi     @sen
        zamek     @sen
        bilet     @numer
    """)
    assert (polish["zamek"], polish["bilet"]) == ("zamek zamku zamkowi", "bilet biletu biletowi")


def test_two_prefixes_that_end_alike_keep_their_ends():
    swahili = taught("""
               1SG.PRS   2SG.PRS  3SG.PRS  1PL.PRS   1SG.PST   1SG.FUT   3SG.PST
        soma   ninasoma  unasoma  anasoma  tunasoma  nilisoma  nitasoma  ?
        pika   ninapika  ?        ?        ?         ?         ?         alipika
    """)
    shapes = {affix.shape for affix in swahili.grammar.templates[0].affixes}
    assert shapes == {"ni", "u", "a", "tu", "na", "li", "ta"}
