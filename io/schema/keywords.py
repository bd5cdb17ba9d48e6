"""Words that hint at a column's meaning from anywhere in its title, in several languages.

A hint counts only in a file that Recrew did not write, and only if the column's contents agree.
"""

import re
import unicodedata
from functools import lru_cache

from recrew.io.values.text import normal

_LONGEST_TITLE = 60

_START = (
    r"\b(start|starts|starting|begin|beginning|from|anfang|beginn|von|d[eé]but|in[ií]cio|inizio"
    r"|ini"
    r"|comienzo|desde|mulai|pocz[aą]tek|ba[sş]lang\w+)\b|start(dat|termin|zeit|time)|anfangs"
    r"|begindat|bắt đầu|начал|开始|开工|起始|启动|着手|進場|进场|시작|착수|rozpocz|zahájení|เริ่ม"
)
_DAY_OF_WORK = (
    r"^(production|prod|planning|plan|planned|scheduled?|work|run|mfg) (date|day)$"
    r"|date of produc|^(fecha|data) (de )?(produ|progr)|^(生产|排产|排程|计划|作业|施工|上线)日期?$"
    r"|^(생산|작업|계획) ?일자?$"
)
_PERIOD = (
    r"^((plan|planned|production|prod) )?(week|wk|kw|day|semana|周次?|주차)( (no|num|number))?$"
)
_FINISH = (
    r"\b(finish|end|ends|ending|ende|bis|fin|fim|fine|final|t[eé]rmino|hasta|eind\w*|selesai"
    r"|koniec|biti\w+)\b|end(dat|termin|zeit|time)|fertig ?stell|complet\w+ (date|by)|kết thúc"
    r"|оконч|конец|заверш|结束|完工|竣工|完成(日|时间|期限|节点)|(计划|预计)完成|终止|终了|完了|종료|완료일|^완료$"
    r"|zako[nń]cz|ukončení|conclus[aã]o|สิ้นสุด"
)
_DUE = (
    r"\b(due|deadline|(target|ship|shipping|dispatch|promised?|required|need|delivery) (date|by)"
    r"|(ship|req|required|needed|need) (by|on)|(data|fecha) de entrega|etd"
    r"|request(ed)? date|ex factory|liefertermin|f[aä]llig\w*|frist|[eé]ch[eé]ance|prazo)\b"
    r"|teslim|termin tarihi|giao hàng|consegna|livraison|отгрузк|出荷|출하일|需求日期"
    r"|截止|期限|[发出交]货(日|期|时间)|交期|纳期|納期|납기|마감|срок"
)
_DURATION = (
    r"\b(duration|dur|days?|hours?|hrs?|mins?|minutes|weeks|effort|estimated?|length|expected|likely"
    r"|dauer|tage"
    r"|stunden|aufwand|dur[eé]e|jours|duraci[oó]n|dura[cç][aã]o|d[ií]as|horas|durata|giorni|duur"
    r"|durasi|s[uü]re|czas)\b|длительн|дней|工期|工时|天数|用时|耗时|时长|历时|持续|周期|人[天日]|日数"
    r"|工数|工作量|所要|소요|일수"
)
_PEOPLE = (
    r"\b(owners?|assign\w*|resources?|responsib\w+|lead|leader|who|persons?|people|members?|crew"
    r"|team|staff|workers?|operators?|engineers?|technicians?|trades?|pic|(sub)?contractors?"
    r"|in charge|performer|wer|responsa\w+|recursos?|ressourcen?|ressources|asignad\w+|risors\w"
    r"|sorumlu|rsrc|gang|fitter|foreman|equipe|cuadrilla|encargado|operador|operario|ekip|kolonne"
    r"|empreiteir[ao]|contratista|pelaksana|wykonawca)\b|бригад|подрядчик|phụ trách|业者|業者|工班"
    r"|verantwort|zust[aä]ndig|bearbeiter|mitarbeiter|ответствен|исполнител|ресурс"
    r"|负责|责任|人员|执行[人者]|承担|承办|担当|成员|参与|参加|班组|分工|分配|指派|经办|资源|施工队|담당|작업자|자원"
)
_PREDECESSORS = (
    r"\b(pred\w*|preced\w+|depend\w*|prereq\w*|blocked by|after|pr[eé]d[eé]c\w+|antecess\w+)\b"
    r"|vorg[aä]nger|abh[aä]ngig|предшеств|前置|紧前|前序|前驱|前导|依赖|相依|先行|선행"
)
_ORDER = (
    r"\b(orders?|pedido|batch|lote?|wo|job|auftrag\w*|orde[nm]|folio|commande|commessa|sipari[sş]"
    r"|zleceni\w)\b|^contract( no| number| id| #)?$|^[psm]o( no| number| id| #)?$"
    r"|заказ|đơn hàng|制令|[制製]番|수주|오더"
    r"|\bproject (id|no|number|code|name)\b"
    r"|工单|订单|批次|批号|合同编?号|令号|生产单|项目(编号|代码|代号)|주문"
)
_NAME = (
    r"\b(names?|tasks?|activit\w+|operations?|description|title|items?|work|steps?|aufgaben?"
    r"|vorgang\w*|t[aä]tigkeit\w*|arbeitspaket\w*|bezeichnung|t[aâ]ches?|nom|tareas?|tarefas?"
    r"|actividad\w*|atividades?|nombre|nome|attivit[aà]|taak|kegiatan|zadanie|g[oö]rev)\b"
    r"|задач|наименован|назван|名称|任务|工序|内容|事项|工作|活动|タスク|品名|품명|이름|작업|업무|내용"
)
_ITEM = (
    r"\b(products?|parts?|models?|materials?|articles?|artikel|produ[ck]?t\w*|modelo|sku|style"
    r"|[uü]r[uü]n)\b|sản phẩm|издели|номенклатур"
    r"|产品|型号|物料|零件|品号|品番|料号|机种|품번|품목|제품"
)
_MACHINE = (
    r"\b(machines?|mach|m c|station|maschine|m[aá]quina|macchina|maszyna|makin[ae]|mesin|stroj"
    r"|tezgah|press|furnace|oven|reactor)\b|станок|пресс|^máy|เครื่อง|工位|机台|机器|[机機]械名?$|号[机機]|호기|설비"
    r"|^(equipment( needed| required| used| id| no| name| code)?|(使用|所需|生产|加工)设备|机号"
    r"|设备(名称?|编号|编码|号)?)$"
)
_LINE = (
    r"\b(lines?|linie|ligne|l[ií]nea|linha|linia|hat|work ?cent(er|re)|work cell|arbeitsplatz"
    r"|centro de traba\w+)\b|chuyền|линия|라인|ライン|产线|线别|线体|^线号$|拉别|工作中心"
)
_SHOP = r"\b(department|dept|workshop|shop|abteilung|se[c]?tor|taller|atelier)\b|цех|车间|工段|工区"
_OF_A_MACHINE = re.compile(
    r"\b(tim\w+|dates?|hours?|hrs?|mins?|days?|speed|capacity|load|count|type|items?|order|total"
    r"|efficiency|utili[sz]ation|operator|lead\w*|manager|supervisor|description)\b"
    r"|时|数|分|분|시간|[产能]力|产能|率|类型|长$"
)
"""With these, a title gives a fact about a machine or a line, and not its name."""
_PERSON_TIME = (
    r"\b(man|person|labou?r|staff) ?(hours?|hrs?|days?)\b|\bmh(rs?|s)?\b|\bhh\b|horas? hom"
    r"|(personen|mann)(stunden|tage)|чел\w* (ч|дн)|трудоемк|人工时|人[时天日]|工日|공수"
)
_PER_PIECE = (
    r"\b(per|each|pro|je|por|par) (unit|piece|pc|part|item|st[uü]ck|pieza|pe[cç]a|pi[eè]ce)\b"
    r"|\b(s|secs?|seconds|mins?|minutes|h|hrs?|hours?) (pcs?|piece|unit|ea|part|stk)\b"
    r"|\b(piece|unit|cycle|takt) time\b|st[uü]ckzeit|单[件台]|每[件台个]|[秒分钟时] [件台个]|节拍"
)
_SETUP = (
    r"^(\w+ )?(set ?up|change ?over)( (time|duration|in|hours?|hrs?|h|mins?|minutes|days?|s))*$"
    r"|r[uü]stzeit|(?<![含括])(准备|准终|换[型模线]|调机|装夹)(工时|时间|时长)|段取"
)
_HEADS = (
    r"^(planned |required |req |total )?(man ?power|manning|head ?count|crew size|men|persons|pax)"
    r"( (required|req|plan|qty|nos?))?$|\b(no|number|qty|#) (of )?(men|people|persons?|workers?)\b"
    r"|personenzahl|численност|人数|^人力|^用工$|^劳动力|인원"
)
_QUANTITY = (
    r"^(order |planned |plan |batch |lot )?(qty|quantity|pieces|pcs|menge|st[uü]ckzahl|cantidad"
    r"|quantidade|quantit[eé])( pcs)?$|^(batch|lot) size$"
    r"|^(计划|订单|生产|加工|排产)?(数量|件数|批量)"
    r"( ?[件台个]| pcs)?$|^수량$"
)

_HINTS = (
    (
        "link_type",
        r"\b(rel\w*|link|pred\w*|depend\w*) type\b|^relationship$"
        r"|(关系|依赖)类型|逻辑关系",
    ),
    ("active", r"^(active)$"),
    # “Customer” alone plays no part, but the customer's order or date does.
    (
        "due",
        rf"^(customer|client|客户) ?({_DUE}|(要求|入库)?日期?$)|^d[ei]spatch\b|^入库日期?$",
    ),
    ("project", r"^(customer|client|客户) ?(order|po|订单)( ?(no|number|id|#|编?号))?$"),
    ("lag", r"\blag\b|时距|延隔|滞后时间"),
    ("unit", r"^(duration |time )?(units?|uo ?m|einheit)$|^(工期|工时|时间)?单位$"),
    ("percent", r"(%|percent|pct).*(complet|done)|complet\w* (%|pct)|progress|fortschritt|진행률"),
    ("", r"\b(var|variance|float|slack|offset|remaining|left|late|overdue|delay\w*|on day)\b"),
    (
        "",
        r"\b(days|hours) (complete|done|spent)"
        r"|偏移|偏差|剩余|延期|延误|逾期|最晚|最迟|时差|已完成|未完成",
    ),
    ("", r"\b(costs?|budget\w*|price|rate|value|kosten|created|updated|modified|e ?mail|phone)\b"),
    ("", r"\b(creation|gera[cç][aã]o|gerou|erstellt|brand|cliente|kunde|qtde?)\b|등록|수량"),
    (
        "",
        r"\b(arrival|received|receipt|issued?|entered|quot\w+|cotizaci[oó]n|emiss[aã]o)\b|到货|下单",
    ),
    ("", r"^order(ed)? (date|on)$|^(scheduled|planned|requested|entered|prepared) by$"),
    (
        "",
        r"\b(m[uü][sş]teri|klient|estado|situa[cç][aã]o|durum)\b|заказчик|клиент|khách|고객|거래처|顧客",
    ),
    ("heads", _HEADS),
    ("quantity", _QUANTITY),
    ("", r"\b(notes?|remarks?|comments?|priority|critical|risks?|rag|colou?r|qty|quantity)\b"),
    (
        "",
        r"\b(status|state|approv\w+|review\w*|customer|client|supplier|vendor)\b|bemerk|비고|상태",
    ),
    (
        "",
        r"费|成本|预算|金额|价|创建|更新|备注|优先|风险|数量|状态|情况|难度|电话|审核|审批|客户|供应商",
    ),
    ("predecessors", _PREDECESSORS),
    ("successors", r"\bsucc\w*|nachfolger|紧后|后置|后续(任务|工序)|후속"),
    ("start", f"{_START}|{_DAY_OF_WORK}"),
    ("finish", _FINISH),
    ("due", _DUE),
    ("setup", _SETUP),
    ("per_piece", _PER_PIECE),
    ("duration", rf"{_PERSON_TIME}|\b(run|running|machining) time\b"),
    ("station", _MACHINE),
    ("line", _LINE),
    ("crew", _PEOPLE),
    ("duration", _DURATION),
    ("wbs", r"\bwbs\b|\bpsp\b"),
    ("project", _ORDER),
    ("id", r"\b(id|no|nr|num|number|code)\b|#|编号|编码|代号|代码|序号|번호"),
    (
        "when",
        r"\b(dates?|tim[ei]\w*|period|when|schedule|termin|zeitraum|weeks?|fecha|datum|tarihi?"
        r"|tanggal|ngày|дата)\b|时间|日期|起止|周次|기간|일정|일자|날짜|日付",
    ),
    ("label", r"\b(type|category|class|phase|stage|group|section|area|module|deliverables?)\b"),
    (
        "label",
        r"\b(sprint|location|department|discipline|tags?)\b|类|阶段|模块|成果|交付|产出|地点|部门|구분",
    ),
    ("name", _NAME),
)
_PATTERNS = [(hint, re.compile(pattern)) for hint, pattern in _HINTS]
_ACTUAL = re.compile(
    r"\b(actual|act (start|end|finish)|real?|r[eé]el\w*|ist)\b|факт|实际|实绩|실제|실적"
)

_SITE = re.compile(
    r"^(production |prod |assembly |packing )?(lines?|sites?|plant|factory|depot|vessel|hull"
    r"|linie|standort|werk|ligne|chantier|l[ií]nea|linha|planta|obra|chuyền|линия|объект|라인)"
    r"( (name|code|id|group))?$|产线|线别|线体|^线号$|拉别|厂区|工地|站点|船号|船名|机组|ライン"
    r"|^(sheet|工作表)$"
)
_PLACE = re.compile(
    r"\b(line|site|area|zone|location|building|block|unit|cell|room|floor|asset|tag|equip\w*|system"
    r"|machine|anlage|bereich|[aá]rea|equipo|m[aá]quina|mesin|máy)\b|оборудован|участок|цех"
    r"|车间|区域|地点|位置|部位|楼栋|栋号|装置|设备|位号|分段|系统|机台|机号|설비|호기"
)
_HELD_UP = re.compile(
    r"^(a?waiting|on hold|hold|blocked|suspended|paused|stopped|no (material|parts))\b|shortage"
    r"|[缺待欠等][料件图]|停工|暂停|未齐套"
)


_RUN_TOGETHER = (
    "machine|line|order|work|job|due|start|end|finish|ship|delivery|planned|plan|actual|po|wo"
    "|process|proc|task|item|part|product|prod|project|batch|lot|crew|team|station|resource"
    "|equipment|customer|number|num|no|id|name|date|time|code|qty|seq|dt"
)
"""Words that a database's titles join without a space, as in `duedate`."""


@lru_cache(maxsize=1 << 12)
def _words(title: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title) if len(title) <= _LONGEST_TITLE else ""
    words = re.findall(r"(?:[^\W_]|[\u0e31-\u0e4e])+|[%#]", normal(spaced))
    return " ".join(part for word in words for part in _parts(word))


def _parts(word: str) -> list[str]:
    if re.fullmatch(f"(?:{_RUN_TOGETHER})+", word):
        return re.findall(_RUN_TOGETHER, word)
    return [word[:-4], "name"] if re.fullmatch("[a-z]{4,}name", word) else [word]


def _unaccented(words: str) -> str:
    return re.sub("[à-ſ]", lambda found: unicodedata.normalize("NFD", found[0])[0], words)


def names_period(title: str) -> bool:
    """Whether a title is that of the week or the day in which work is done, by its number."""
    return bool(re.search(_PERIOD, _words(title)))


def names_holidays(title: str) -> bool:
    return bool(
        re.search(r"holiday|假[日期]|节假|祝日|휴일|feriado|feiertag|festivo", _words(title))
    )


def names_day_of_work(title: str) -> bool:
    """Whether a title gives the one day on which work is done, as “Production date” does."""
    return bool(re.search(_DAY_OF_WORK, _words(title)))


def says_actual(title: str) -> bool:
    return bool(_ACTUAL.search(_words(title)))


def names_one_machine(text: str) -> bool:
    """“Line 2” is one, and “Line” heads a list of them."""
    return hint_in(text) in ("station", "line") and bool(re.search(r"\d|\b[A-Z]\b", text))


def names_shop(title: str) -> bool:
    """Whether a title is that of departments or workshops."""
    return bool(re.search(_SHOP, _words(title))) and hint_in(title) in (None, "label", "name", "id")


def names_item(title: str) -> bool:
    """Whether a title is that of what is made: a product, a part or a model."""
    return bool(re.search(_ITEM, _words(title))) and hint_in(title) in (None, "name", "id")


def names_site(title: str) -> bool:
    """Whether a title is that of lines or sites, between which no work passes."""
    return bool(_SITE.search(_words(title)))


def names_place(title: str) -> bool:
    """Whether a title says where work is done, or on what. “Equipment cost” does not."""
    return names_site(title) or (bool(_PLACE.search(_words(title))) and hint_in(title) != "")


def is_per_piece(title: str) -> bool:
    return bool(re.search(_PER_PIECE, _words(title)))


def is_person_time(title: str) -> bool:
    """Whether a title is that of person-hours or person-days."""
    return bool(re.search(_PERSON_TIME, _words(title)))


def is_total(title: str) -> bool:
    return bool(re.search(r"\b(total|gesamt\w*)\b|^duration\b|总|合计|工期", _words(title)))


def names_product(title: str) -> bool:
    return bool(re.search(r"^product\b|^产品", _words(title)))


def says_held_up(status: str) -> bool:
    """Whether a status says that work waits for something, such as material."""
    return bool(_HELD_UP.search(_words(status)))


@lru_cache(maxsize=1 << 12)
def hint_in(title: str) -> str | None:
    """A field's name; empty for a column that plays no part; `None` if the title says nothing.

    Beside the fields there are `when` (dates or lengths), `label` (a kind or a group of tasks),
    and those that add to another column: `successors`, `link_type`, `lag`, `unit`, `active`,
    `heads`, `quantity`, `setup` and `per_piece`. A `line` is a station that may take several jobs.
    """
    words = _words(title)
    spellings = {words, _unaccented(words)}
    hints = (hint for hint, pattern in _PATTERNS if any(map(pattern.search, spellings)))
    if _OF_A_MACHINE.search(words):
        hints = (hint for hint in hints if hint not in ("station", "line"))
    hint = next(hints, None)
    if _ACTUAL.search(words):
        return f"actual_{hint}" if hint in ("start", "finish") else ""
    return hint
