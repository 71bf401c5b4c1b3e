"""What a school grammar says of its irregular words, checked against the tables that `inflect` gives."""

import pytest

from lemlat import Analyser
from lemlat.paradigms.paradigm import paradigms

# A heading, the forms that its ordinary table has, and after ! those that it has not. _ is a space.
FACTS = """
sitis       sitim sitī ! sitem site sitēs
tussis      tussim tussī ! tusse
secūris     secūrim secūrī secūrium ! secūre
turris      turrim turrem turrī turre
puppis      puppim puppī puppe
Tiberis     Tiberim Tiberī ! Tiberem Tiberin Tiberēs
Neāpolis    Neāpolim Neāpolī
ignis       ignem igne ignī ignium ! ignim
nāvis       nāvem nāvim nāve nāvī
imber       imbre imbrī imbrium
mēnsis      mēnsem mēnse mēnsium mēnsum ! mēnsim mēnsin
ēnsis       ēnsem ēnse ! ēnsim ēnsin
axis        axem ! axin
ātriēnsis   ātriēnsem ! ātriēnsin
cōnsulāris  cōnsulārī cōnsulārium
arx         arcium ! arcum
nox         noctium ! noctum
urbs        urbium ! urbum
nix         nivium
līs         lītium
carō        carnium ! carnum
os          ossa ossium ! ossum ossia
cor         corda cordium ! cordum
canis       canum ! canium
iuvenis     iuvene iuvenum iūnior ! iuvenium iuvenia iuvena
pater       patrum ! patrium
parēns      parentum parentium
mare        marī maria ! marium
animal      animālī animālia animālium
rēte        rēte rētia
lacus       lacubus lacibus
arcus       arcubus ! arcibus
tribus      tribubus ! tribibus
manus       manibus ! manubus
dea         deābus
fīlia       fīliābus fīliīs
deus        dī deum deōrum dīs ! dee
domus       domō domī domōs domuum domōrum ! domū
bōs         boum bōbus būbus ! bovibus
sūs         sūbus suibus
vās         vāsis vāsa vāsōrum vāsīs ! vāsibus vāsum
locus       locī loca
iocus       iocī ioca
frēnum      frēna frēnī frēnōs
balneum     balnea balneae
iūgerum     iūgerī iūgera iūgeribus ! iūgerīs iūgerōrum
requiēs     requiem requiētem requiē
iecur       iecoris iecinoris
femur       femoris feminis
pīnus       pīnūs pīnī pīnōs
vesper      vesperum vespere vesperī ! vesperōs
famēs       famē ! fame famium
vulgus      vulgī ! vulga
vīs         vim vī vīrēs vīrium ! vīrem
vicis       vicem vice vicēs ! vicium
ops         opem ope opēs opum ! opī
fors        forte ! fortem fortēs
spons       sponte ! spontem spontibus
grātēs      grātēs ! grātium
iussus      iussū ! iussuī iussuum
rūs         rūrī rūra ! rūrum rūribus
lūx         lūcēs ! lūcum
aurum       aurō ! aura
Panthūs     Panthūs Panthū ! Panthe
rēs         rērum rēbus
diēs        diērum diēbus
spēs        spem ! spērum spēbus
aciēs       aciēī ! aciērum
nēmō        nēminem nēminī ! nēminēs
Caesar      Caesarem Caesarum ! Caesara Caesaros
Cicerō      Cicerōnem ! Cicerōna Cicerōnos
Cerēs       Cereris Cererem ! Cerēn Cerera
Albis       Albim ! Albin
Aenēās      Aenēān Aenēā
Circē       Circēs Circēn
āēr         āera
hērōs       hērōa hērōas
Tēthys      Tēthyos Tēthyn ! Tēthyem
Cyclades    Cyclades Cycladas ! Cycladēs
Daphnis     Daphnin Daphni
poēsis      poēsin
poēma       poēmata poēmatīs
Capua       Capuae
Gallia      Galliās
Mūsa        Mūsārum
vetus       vetere vetera veterum veterrimus ! veteria veterissimus
pauper      paupere pauperum pauperrimus ! pauperissimus pauperia
ūber        ūbera ūberior ūberrimus ! ūberissimus
dīves       dīvite dīvitum dītior dītissimus ! dīvita
memor       memorī memorum ! memoria memora
inops       inopī inopum
simplex     simplicī simplicia simplicium ! simplica
iners       inertia inertium ! inerta
alacer      alacris alacre alacrior
compos      compote compotum ! compota
complūrēs   complūra complūrium ! complūrem
potis       potis pote ! potem potium
cēterus     cētera cēterī ! cētere
propinquus  propinqua propinquior ! propus
similis     simillimus ! similissimus
ūtilis      ūtilior ūtilissimus ! ūtillimus
trīstis     trīstior trīstissimus
niger       nigrior nigerrimus
magnificus  magnificum magnificentior magnificentissimus ! magnificior magnificentia
benevolus   benevolentior ! benevolior
frūgī       frūgālior frūgālissimus
nēquam      nēquior nēquissimus
dexter      dexterior dextimus ! dexterrimus
novus       novissimus ! novior
sacer       sacerrimus ! sacrior
senex       senior ! senissimus
idōneus     idōneum ! idōneior
plūs        plūris plūrēs plūra plūrium ! plūrum
uterque     utrīusque utrīque
alius       aliud alīus aliī
neuter      neutrīus neutrī
quisquam    quicquam cuiusquam ! quaequam quodquam
quīvīs      quodvīs quidvīs ! quisvīs
meus        mī ! mee
suus        suum ! sue
licet       licēbat licuit licitum_est ! liceō licitū
oportet     oportuit ! oportendus oportent oportēns
paenitet    paenituit ! paenitēmus
pudet       pudēbat puduit ! pudeō pudēmus
taedet      taeduit ! taedeō
pluit       pluēbat ! pluor pluō
nōlō        nōn_vīs nōn_vult nōn_vultis nōlumus nōlī ! nōlis
mālō        māvīs māvult mālle ! mālēns
fīō         fit fierem fierī factus_est ! fīor
faciō       fac fit fierī factus_est ! facitur
eō          eunt ībō iēns euntis īsse ītur ! eor
redeō       rediī redīsse redīstī ! redeor
adeō        adeor adīmur aditus
queō        quīvī ! quī
adsum       adsumus adest adfuī ! assumus
efferō      extulī ēlātus ! exstulī
sapiō       sapīvit sapiit
edō         edit ēst ēsse ēsset
petō        petīvī petiī
inquam      inquis inquit inquiunt
aiō         ait aiunt aiēbam
meminī      mementō ! meminō
ōdī         ōdit ōsūrus ! ōdiō
veniō       venītur ventum_est veniendum ! venior ventus veniendus
noceō       nocētur ! noceor
indulgeō    indulgētur ! indulgeor
sequor      secūtus_est sequēns secūtūrus ! sequō
audeō       ausus_est ! audētur
revertor    revertī reverteram reversus_est
orior       oritur oritūrus ! ortūrus
morior      moritūrus
nāscor      nāscitūrus ! nātūrus
iuvō        iuvātūrus
pariō       paritūrus ! partūrus
ruō         ruitūrus ! rutūrus
secō        secātūrus
lavō        lāvī lautus ! lavāvī
"""

# A form, its lemma, and whether it is analysed as a rare form of that or not at all.
OUTSIDE_THE_TABLE = """
sitem sitis rare        marium mare rare      opi ops rare          speciebus species rare
paeniteo paeniteo rare  pudeo pudeo rare      pluunt pluo rare      oportent oportet rare
potem potis none        exit exsugo none      coluisse coalesco none  delere delirus none
mensin mensis none      Ceren Ceres none      messim messis rare    tetulit fero rare
"""


@pytest.fixture(scope="module")
def analyser(builtin):
    with Analyser(builtin, strict=True) as opened:
        yield opened


@pytest.mark.parametrize("line", FACTS.strip().splitlines(), ids=lambda line: line.split()[0])
def test_the_ordinary_table(analyser, line):
    wanted, _, unwanted = line.partition("!")
    heading, *forms = wanted.split()
    shown = {
        form.macronized.replace(" ", "_")
        for paradigm in paradigms(analyser, heading)
        for form in (*paradigm.forms, *paradigm.compounds)
    }
    assert set(forms) - shown == set()
    assert set(unwanted.split()) & shown == set()


@pytest.mark.parametrize(
    ("form", "lemma", "status"), list(zip(*[iter(OUTSIDE_THE_TABLE.split())] * 3, strict=True))
)
def test_a_form_outside_the_table(analyser, form, lemma, status):
    rare = {reading.rare for reading in analyser.analyse(form) if reading.lemma == lemma}
    assert rare == {"rare": {True}, "none": set()}[status]


def test_no_entry_of_a_lemma_is_hidden(analyser):
    assert {paradigm.entry.upos for paradigm in paradigms(analyser, "licet")} == {"VERB", "SCONJ"}
    assert len(paradigms(analyser, "totus")) == len(paradigms(analyser, "totus", rare=True)) > 1
