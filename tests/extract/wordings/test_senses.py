"""A synonym reads as the usual word does, and a word that means nothing does not."""

from functools import cache

import pytest

from extract.pipeline import tariff_from_text
from support.conformance import base_text

NONSENSE = "brzdęk"
SYNONYMS = """
[Nadpłatę zwraca się/Daną nadpłatę zwraca się/Dana nadpłata jest zwracana].
Nadpłatę zwraca się [temu Podmiotowi/danemu Podmiotowi/swym Klientom/między innymi Klientom].
[Następuje zwrot/Następuje odpowiedni zwrot/Następuje to, tzn. zwrot] nadpłaty.
Okres rozliczeniowy w grupie G-1 wynosi rok, [natomiast/podczas gdy] w grupie G-3 wynosi miesiąc.
Dostawy można wstrzymać Klientom, [którzy mają/za którymi są] zaległości.
Klient żąda, [aby/żeby] nadpłatę zwrócono.
Reklamację [w sprawie/w przedmiocie] rozliczeń rozpatruje się w ciągu 14 dni.
Nadpłatę zwraca się, [jeżeli/skoro] Odbiorca tego zażąda.
Nadpłatę zalicza się na poczet opłat, [choć/chociaż] Odbiorca żąda zwrotu.
Korekta [ogranicza się do/nie sięga dalej niż] ostatniego okresu rozliczeniowego.
Okres rozliczeniowy wynosi rok, [oprócz/prócz] grupy G-3.
W razie [braku/niemożliwości] odczytu zużycie ustala się według porównywalnego okresu.
[Spółka musi/Spółka winna] zwrócić nadpłatę.
Bonifikata jest [dobrowolna/uznaniowa/z dobrej woli].
Okres rozliczeniowy jest [nie dłuższy/niewiększy/niedłuższy/niewyższy/niepóźniejszy] niż 12 miesięcy.
Okres rozliczeniowy jest [nie krótszy/niemniejszy/niekrótszy/nieniższy] niż 12 miesięcy.
Okres rozliczeniowy trwa [co najmniej/nie krócej niż] 12 miesięcy.
Rozpatrzenie reklamacji [nie może być dłuższe/nie może nastąpić później] niż w ciągu 14 dni.
[Dotychczas/Według wcześniejszej taryfy/Przed wejściem w życie taryfy] okres rozliczeniowy wynosi rok.
Opłatę wnosi się [w ratach/ratami] po 50 zł.
Opłatę za [nielegalny/bezprawny/bezumowny] pobór ustala się według ceny z miesiąca zapłaty.
Do usługi [zwrotnej/w przeciwnym kierunku] stosuje się współczynnik 0,3.
Za [przekroczenie mocy/przekroczenie zamówionej mocy] płaci się według stawki zmiennej.
Odbiorca płaci za zakup [szafki/szafek].
Odbiorca płaci [karę/prowizję] Spółce.
Za [zmianę sprzedawcy/zmianę dostawcy] Odbiorca płaci 50 zł.
Za [wypowiedzenie/odstąpienie od umowy] Odbiorca płaci.
Opłaty zaokrągla się do groszy, według [końcówki/końcówek/połówki].
Spółka [odmawia/wyklucza] zwrotu nadpłaty.
[Traci się/Oni tracą] prawo do bonifikaty.
Nadpłaty nie zwraca się, dopóki [trwa umowa/umowa trwa].
Odbiorca [płaci/musi ponieść/musi opłacić/pokryje] opłatę za zmianę sprzedawcy.
Za zmianę sprzedawcy Operatorzy [pobierają/pobiorą] 50 zł.
Po błędzie odczytu faktury należy [skorygować/doszacować/sprostować].
Nadpłatę należy [zaliczyć/przeksięgować] na następny okres.
[Nadpłata przechodzi na/Nadpłaty przechodzą na] następny okres.
Nadpłatę [zatrzymuje/umarza] się.
Nadpłatę zwraca się, gdy Odbiorca [zażąda/zawnioskuje].
Spółka [rozpatruje/ustosunkowuje] się do reklamacji w ciągu 14 dni.
Dostawy można wstrzymać za zwłokę, gdy Spółka [powiadomi/wezwie] Odbiorcę.
Stawki [waloryzuje/indeksuje] się co rok.
Odbiorca, który [narusza/lekceważy/ignoruje/łamie] ograniczenie, płaci stawkę stałą.
Odbiorca, który [naruszy ograniczenie/uchybi ograniczeniu], płaci stawkę stałą.
Dostawy można wstrzymać, gdy termin płatności [upłynął/minął] 30 dni wcześniej.
Dostawy wznawia się, gdy [przyczyna ustała/powód ustał].
Taryfa [wchodzi w życie/wejdzie w życie] po 7 dniach od publikacji.
Operator [umożliwia/umożliwi] zmianę sprzedawcy w 30 dni.
Wniosek [uzależnia/warunkuje] udzielenie bonifikaty.
Korekta [zawyżonej/przeszacowanej] należności obejmuje ostatni okres.
Gazomierz przedpłatowy należy [zainstalować/instalować] w 30 dni.
Po [nabyciu/przejęciu] sieci stosuje się współczynnik 0,5.
Gdy Operator [nabył/przejął] sieć, stosuje się współczynnik 0,5.
Grupę ustala się dla kilku miejsc odbioru, których moce należy [sumować/zsumować].
[Zmiana poboru wpływa na/Zmiany poboru wpływają na] prognozę.
Nadpłatę zalicza się [u odbiorców/przy odbiorcach/z odbiorcą/z klientami/z nabywcą] na następny okres.
Opłatę za zmianę sprzedawcy pobiera się na rzecz [operatora/dystrybutora].
Korekta obejmuje [wszystkie/wszelkie] okresy.
Korekta obejmuje [cały/pełen] okres.
Dostawy można wstrzymać w przypadkach z [ustawy/IRiESP].
Taryfa obowiązuje [tego samego dnia publikacji/z dniem ogłoszenia].
Tytułem [przebudowy/rozbudowy] przyłącza pobiera się całość nakładów.
Koszt [badania/badań] wadliwego gazomierza ponosi Odbiorca.
Ekspertyzę można zlecić w 30 dni od [wyniku/rezultatu].
Dostawy wznawia się [niezwłocznie/bez zwłoki].
Reklamację rozpatruje się w 14 dni od [dnia/momentu] zgłoszenia.
Reklamację rozpatruje się [w ciągu tygodnia/w jednym tygodniu].
Za sprawdzenie gazomierza, który działa [prawidłowo/sprawnie], płaci Odbiorca.
Badania jakości gazu może żądać Odbiorca [w razie zastrzeżeń/z zastrzeżeniami].
Dostawy można wstrzymać w razie [zagrożenia/niebezpieczeństwa].
Sprzedawca może stosować niższe ceny na [jednakowych/równoprawnych/niedyskryminujących] zasadach.
Za szafkę płaci Odbiorca z [podgrupy I/pierwszej podgrupy].
Za szafkę płaci Odbiorca z [podgrupy II/drugiej podgrupy].
Opłaty zaokrągla się do groszy, a resztę [odrzuca/obcina].
Stawka [za przesyłanie warunkowe/za przesyłanie wykonywane warunkowo] jest ustalana jak za ciągłe.
Współczynnik konwersji zaokrągla się do [dwóch/dwu] miejsc po przecinku.
Współczynnik konwersji ustala się z dokładnością [do czterech miejsc/z czterema miejscami] po przecinku.
Okres rozliczeniowy wynosi [9 lat/dziewięć lat].
Współczynnik konwersji zaokrągla się do [dwóch miejsc po przecinku/części setnych/dwóch miejsc dziesiętnych].
Współczynnik konwersji zaokrągla się do [trzech miejsc po przecinku/części tysięcznych].
Okres rozliczeniowy wynosi [półtora roku/18 miesięcy].
Opłata za przyłączenie odpowiada [25%/ćwierci/jednej czwartej/czwartej części/dwudziestu pięciu procent] nakładów.
W umowie krótkoterminowej mnożnik wynosi 1,1, a 2,3 [zimą/na marzec/w maju/w czerwcu/w lipcu/w sierpniu].
W umowie krótkoterminowej stawka jest [trzykrotna/potrajana].
Reklamację rozpatruje się do [45/czterdziestego piątego] dnia.
"""


def variants():
    for line in SYNONYMS.strip().splitlines():
        before, _, rest = line.partition("[")
        choices, _, after = rest.partition("]")
        usual, *others = choices.split("/")
        yield from (pytest.param(f"{before}{{}}{after}", usual, other, id=other) for other in others)


@cache
def reading(sentence):
    tariff = tariff_from_text(f"{base_text('groups')}\n\n## 2. Postanowienia\n\n2.1. {sentence}")
    return [
        (each.model_dump(exclude={"source", "amount"}), each.amount and each.amount.value, each.source.certain)
        for each in tariff.statements
        if each.source.clause == "2.1"
    ]


@pytest.mark.parametrize(("frame", "usual", "synonym"), list(variants()))
def test_a_synonym_reads_as_the_usual_word(frame, usual, synonym):
    assert reading(frame.format(synonym)) == reading(frame.format(usual)) != reading(frame.format(NONSENSE))
