"""Whole paradigms, written out: every form must lead back to its lemma and features."""

import pytest

from lemlat import Analyser

CASES = "ngdavb"

# lemma, gender, then nominative, genitive, dative, accusative, vocative and ablative, singular and plural.
DECLENSIONS = """
rosa      f rosa rosae rosae rosam rosa rosa rosae rosarum rosis rosas rosae rosis
poeta     m poeta poetae poetae poetam poeta poeta poetae poetarum poetis poetas poetae poetis
Aeneas    m Aeneas Aeneae Aeneae Aenean Aenea Aenea - - - - - -
Anchises  m Anchises Anchisae Anchisae Anchisen Anchise Anchise - - - - - -
Circe     f Circe Circes Circae Circen Circe Circe - - - - - -
dominus   m dominus domini domino dominum domine domino domini dominorum dominis dominos domini dominis
filius    m filius fili filio filium fili filio filii filiorum filiis filios filii filiis
Pompeius  m Pompeius Pompei Pompeio Pompeium Pompei Pompeio - - - - - -
ager      m ager agri agro agrum ager agro agri agrorum agris agros agri agris
puer      m puer pueri puero puerum puer puero pueri puerorum pueris pueros pueri pueris
vir       m vir viri viro virum vir viro viri virum viris viros viri viris
deus      m deus dei deo deum deus deo di deum dis deos di dis
bellum    n bellum belli bello bellum bellum bello bella bellorum bellis bella bella bellis
castra    n - - - - - - castra castrorum castris castra castra castris
Orpheus   m Orpheus Orpheos Orphei Orphea Orpheu Orpheo - - - - - -
rex       m rex regis regi regem rex rege reges regum regibus reges reges regibus
civis     m civis civis civi civem civis cive cives civium civibus civis cives civibus
urbs      f urbs urbis urbi urbem urbs urbe urbes urbium urbibus urbes urbes urbibus
turris    f turris turris turri turrim turris turri turres turrium turribus turris turres turribus
genus     n genus generis generi genus genus genere genera generum generibus genera genera generibus
mare      n mare maris mari mare mare mari maria marium maribus maria maria maribus
calcar    n calcar calcaris calcari calcar calcar calcari calcaria calcarium calcaribus calcaria - -
vis       f vis - - vim vis vi vires virium viribus vires vires viribus
bos       m bos bovis bovi bovem bos bove boves boum bubus boves boves bobus
Iuppiter  m Iuppiter Iovis Iovi Iovem Iuppiter Iove - - - - - -
Paris     m Paris Paridis Paridi Parin Pari Paride - - - - - -
manus     f manus manus manui manum manus manu manus manuum manibus manus manus manibus
domus     f domus domus domui domum domus domo domus domorum domibus domos domus domibus
cornu     n cornu cornus cornu cornu cornu cornu cornua cornuum cornibus cornua cornua cornibus
res       f res rei rei rem res re res rerum rebus res res rebus
dies      m dies diei diei diem dies die dies dierum diebus dies dies diebus
bonus     f bona bonae bonae bonam bona bona bonae bonarum bonis bonas bonae bonis
niger     m niger nigri nigro nigrum niger nigro nigri nigrorum nigris nigros nigri nigris
fortis    n forte fortis forti forte forte forti fortia fortium fortibus fortia fortia fortibus
acer      m acer acris acri acrem acer acri acres acrium acribus acris acres acribus
felix     n felix felicis felici felix felix felici felicia felicium felicibus felicia felicia felicibus
vetus     n vetus veteris veteri vetus vetus vetere vetera veterum veteribus vetera vetera veteribus
totus     m totus totius toti totum - toto toti totorum totis totos - totis
alius     n aliud alius alii aliud - alio alia aliorum aliis alia - aliis
uterque   f utraque utriusque utrique utramque - utraque utraeque utrarumque utrisque utrasque - utrisque
hic       f haec huius huic hanc - hac hae harum his has - his
ille      n illud illius illi illud - illo illa illorum illis illa - illis
ipse      n ipsum ipsius ipsi ipsum - ipso ipsa ipsorum ipsis ipsa - ipsis
is        m is eius ei eum - eo ii eorum eis eos - iis
idem      m idem eiusdem eidem eundem - eodem eidem eorundem isdem eosdem - eisdem
qui       f quae cuius cui quam - qua quae quarum quibus quas - quibus
quis      n quid cuius cui quid - quo quae quorum quibus quae - quibus
aliquis   f aliqua alicuius alicui aliquam - aliqua aliquae aliquarum aliquibus aliquas - aliquibus
quidam    m quidam cuiusdam cuidam quendam - quodam quidam quorundam quibusdam quosdam - quibusdam
quisque   m quisque cuiusque cuique quemque - quoque quique quorumque quibusque quosque - quibusque
quicumque n quodcumque cuiuscumque cuicunque quodcumque - quocumque quaecumque - quibuscumque - - -
ego       - ego mei mihi me - me - - - - - -
vos       - - - - - - - vos vestrum vobis vos vos vobis
duo       f - - - - - - duae duarum duabus duas - duabus
tres      n - - - - - - tria trium tribus tria tria tribus
"""

# lemma, mood and tense (places 4 and 5), then the six persons.
CONJUGATIONS = """
amo     a1 amo amas amat amamus amatis amant
amo     a3 amabo amabis amabit amabimus amabitis amabunt
amo     c1 amem ames amet amemus ametis ament
amo     a4 amavi amasti amavit amavimus amavistis amavere
amo     a5 amaveram amaras amaverat amaveramus amaveratis amarant
amo     c5 amavissem amasses amasset amavissemus amassetis amavissent
amo     b1 amor amare amatur amamur amamini amantur
amo     e3 - amato amato - amatote amanto
moneo   a2 monebam monebas monebat monebamus monebatis monebant
moneo   d1 monear moneare moneatur moneamur moneamini moneantur
moneo   a6 monuero monueris monuerit monuerimus monueritis monuerint
rego    a3 regam reges reget regemus regetis regent
rego    b1 regor regeris regitur regimur regimini reguntur
rego    c4 rexerim rexeris rexerit rexerimus rexeritis rexerint
capio   a1 capio capis capit capimus capitis capiunt
capio   c2 caperem caperes caperet caperemus caperetis caperent
audio   a3 audiam audies audiet audiemus audietis audient
audio   a4 audii audisti audiit audivimus audistis audierunt
nosco   a4 novi nosti novit novimus nostis norunt
hortor  b3 hortabor hortabere hortabitur hortabimur hortabimini hortabuntur
sequor  d2 sequerer sequereris sequeretur sequeremur sequeremini sequerentur
patior  b1 patior pateris patitur patimur patimini patiuntur
orior   b1 orior oreris oritur orimur orimini oriuntur
audeo   a1 audeo audes audet audemus audetis audent
sum     a1 sum es est sumus estis sunt
sum     a3 ero eris erit erimus eritis erunt
sum     c1 sim sis sit simus sitis sint
sum     c2 essem esses foret essemus essetis forent
sum     e3 - esto esto - estote sunto
possum  a1 possum potes potest possumus potestis possunt
possum  c2 possem posses posset possemus possetis possent
prosum  a1 prosum prodes prodest prosumus prodestis prosunt
desum   a2 deeram deeras deerat deeramus deeratis deerant
assum   a1 adsum ades adest adsumus adestis adsunt
eo      a1 eo is it imus itis eunt
redeo   a3 redibo redibis redibit redibimus redibitis redibunt
redeo   a4 redii redisti rediit rediimus redistis redierunt
fero    a1 fero fers fert ferimus fertis ferunt
affero  a4 attuli adtulisti attulit adtulimus attulistis attulere
aufero  d2 auferrer auferreris auferretur auferremur auferremini auferrentur
volo    a1 volo vis vult volumus vultis volunt
nolo    c1 nolim nolis nolit nolimus nolitis nolint
malo    a1 malo mavis mavult malumus mavultis malunt
fio     a1 fio fis fit fimus fitis fiunt
fio     c2 fierem fieres fieret fieremus fieretis fierent
edo     a1 edo es est edimus estis edunt
do      a4 dedi dedisti dedit dedimus dedistis dederunt
odi     a5 oderam oderas oderat oderamus oderatis oderant
aio     a1 aio ais ait - - aiunt
inquio  a1 inquam inquis inquit inquimus inquitis inquiunt
licet   c1 - - liceat - - -
"""

SINGLE_FORMS = """
amare amo g1-----   amari amo h1-----     amasse amo g4-----     amans amo j1nms--
amantium amo j1gmp--  amandi amo m-gns--  amandus amo r-nms--    amatum amo p-a----
dictu dico q-b----  amaturus amo j3nms--  faciundae facio r-gfs--  euntis eo j1gms--
iens eo j1nms--     dic dico e1--s2-      fac facio e1--s2-      fer fero e1--s2-
esse sum g1-----    fore sum g3-----      posse possum g1-----   velle volo g1-----
fieri fio g1-----   noli nolo e1--s2-     memento memini e3--s2-  ausus audeo k4nms--
mortuus morior k4nms--  moriturus morior j3nms--  dixti dico a4--s2-  amarier amo h1-----
fortior fortis --nms-2  fortius fortis --nns-2  fortissimo fortis --bms-3  acerrimus acer --nms-3
nigerrimus niger --nms-3  facillimus facilis --nms-3  melius bonus --ans-2  optimi bonus --gms-3
maxumus magnus --nms-3  minoribus parvus --dmp-2  plures multus --nmp-2  peior malus --nfs-2
saepius saepe ------2  saepissime saepe ------3  optime bene ------3  acerrime acriter ------3
Romae Roma --lfs--  Athenis Athenae --lfp--  domi domus --lfs--  ruri rus --lns--
filiabus filia --dfp--  aquai aqua --gfs--  Aeneadum Aeneades --gmp--  loca locus --nnp--
heroa heros --ams--  Laocoonta Laocoon --ams--  poesin poesis --afs--  egomet ego --n-s1-
huiusce hic --gms--  milia mille --nnp--  trecentos trecenti --amp-1  tertiodecimo tertiusdecimus --bms-1
inperator imperator --nms--  conlegam collega --ams--  volnus vulnus --nns--  sumtus sumptus --nms--
"""

NOT_LATIN = """
amebo rosibus omniem amaviit monibo regebo audiebo capiebo rexo dominibus corpusem bonior bonissimus
malissimus facilissimus pulchrissimus celerrissimus morivi potebam eibam fiebo agerus hostim aliudus quisus
"""


@pytest.fixture(scope="module")
def strict(builtin):
    with Analyser(builtin, strict=True) as analyser:
        yield analyser


def patterns(analyser, form, lemma):
    return {reading.eagles[3:] for reading in analyser.analyse(form) if reading.lemma == lemma}


def rows(table):
    return [pytest.param(line.split(), id="-".join(line.split()[:2])) for line in table.strip().splitlines()]


@pytest.mark.parametrize("row", rows(DECLENSIONS))
def test_declension(strict, row):
    lemma, gender, *forms = row
    slots = [case + gender + number for number in "sp" for case in CASES]
    for form, slot in zip(forms, slots, strict=True):
        if form != "-":
            assert slot in {found[2:5] for found in patterns(strict, form, lemma)}, form


@pytest.mark.parametrize("row", rows(CONJUGATIONS))
def test_conjugation(strict, row):
    lemma, tense, *forms = row
    slots = [f"{tense}--{number}{person}-" for number in "sp" for person in "123"]
    for form, slot in zip(forms, slots, strict=True):
        if form != "-":
            assert slot in patterns(strict, form, lemma), form


@pytest.mark.parametrize(
    ("form", "lemma", "pattern"), list(zip(*[iter(SINGLE_FORMS.split())] * 3, strict=True))
)
def test_single_form(strict, form, lemma, pattern):
    assert pattern in patterns(strict, form, lemma)


@pytest.mark.parametrize("form", NOT_LATIN.split())
def test_what_is_not_latin_is_refused(strict, form):
    assert strict.analyse(form) == ()


@pytest.mark.parametrize(
    ("form", "lemma", "pattern"),
    [
        ("regis", "rex", "--nms--"),
        ("agre", "ager", "--vms--"),
        ("alium", "alius", "--nns--"),
        ("forte", "fortis", "--bms-1"),
        ("castro", "castra", "--bns--"),
        ("rosae", "rosa", "--lfs--"),
        ("hortat", "hortor", "a1--s3-"),
        ("audetur", "audeo", "b1--s3-"),
        ("liceo", "licet", "a1--s1-"),
        ("davit", "do", "a4--s3-"),
    ],
)
def test_a_form_does_not_get_a_reading_that_its_lemma_lacks(strict, form, lemma, pattern):
    assert pattern not in patterns(strict, form, lemma)
