"""Everything that can be said about a drive. A new input is declared here, and only here.

The flags, list headings, dialog, chat and tool schemas all derive from these declarations.
"""

# A cue cannot be broken within one of its alternatives.
# ruff: noqa: E501

import re
from dataclasses import replace
from typing import Annotated, Any, Literal, Self, get_args

from ...catalog_db.names import plain_text
from ...catalog_db.rows import unvalidated
from ...catalog_db.terms import BrakeKind, DutyDriver, Load
from ..values.input_types import Choice, Input, Names, Peak, Quantity, Ratio, Request, Switch

Side = Literal["input", "output"]
DRIVEN_MACHINES = (
    "driven, driven machine, driven equipment, machine, load, pump, fan, compressor, blower"
)


def shaft_names(owners: str) -> str:
    """Return the English names for the shaft of each of these: "motor shaft", "motor shaft dia"…"""
    ends = ("", " dia", " diam", " diameter", " size", " Ø")
    return ", ".join(f"{owner} shaft{end}" for owner in owners.split(", ") for end in ends)


POWER = Quantity(
    "power",
    "Power",
    "The driver's rated power. Give this or the torque.",
    "power",
    high=1e6,
    worse="high",
)
SPEED = Quantity("speed", "Speed", "Speed at the coupling, from the nameplate.", "speed", high=1e6)
DRIVER_SHAFT = Quantity(
    "driver-shaft",
    "Driver shaft",
    "Diameter of the driving shaft.",
    "length",
    high=5000,
    decimals=3,
)
DRIVEN_SHAFT = Quantity(
    "driven-shaft",
    "Driven shaft",
    "Diameter of the machine's shaft.",
    "length",
    high=5000,
    decimals=3,
)
DRIVER_INERTIA = Quantity(
    "driver-inertia", "Driver inertia", "Moment of inertia of the driving side.", "inertia"
)
DRIVEN_INERTIA = Quantity(
    "driven-inertia", "Driven inertia", "Moment of inertia of the driven side.", "inertia"
)
ORDER = Quantity(
    "order",
    "Excitation order",
    "Torque pulses per turn, for the resonance check.",
    "number",
    high=1000,
)
SERIES = Names("series", "Series", "Only these series, such as AL or MM-S.")
_POLES_AND_HZ = re.compile(
    r"(?P<poles>\d+(?:/\d+)?)[ -]?(?:p|poles?|極|极)(?:[ ,/@]*(?P<hz>\d+(?:/\d+)?) ?hz)?",
    re.IGNORECASE,
)


class Duty(Request):
    # fmt: off
    power_kw: Annotated[float | None, replace(
        POWER,
        dialog_step="torque", main=1, question="What is the motor's power, or the torque?",
        aliases="motor power, rated power, nominal power, nameplate power, driver power, "
        "drive power, installed power, motor rating, output power, rated output, motor output, "
        "pwr, Leistung, Motorleistung, Nennleistung, Antriebsleistung, puissance, potencia, "
        "potenza, 出力, 定格出力, モータ出力, モーター出力, 電動機出力, 動力, 電動機容量, "
        "モータ容量, モーター容量, 功率, 电机功率, 额定功率, 电动机功率, 配套功率, мощность, "
        "мощность двигателя, номинальная мощность, 출력, 동력, 정격출력, 모터출력, 모터용량, "
        "motor rated power, motor rated output, driver rating, puissance moteur, "
        "potencia del motor, potência do motor, potenza motore",
    )] = None
    torque_nm: Annotated[float | None, Quantity(
        "torque", "Torque", "Running torque. If you give both, the higher one is used.",
        "torque", worse="high",
        dialog_step="torque", main=3,
        question="What torque must it carry? The motor's power and speed will do too.",
        aliases="running torque, rated torque, nominal torque, motor torque, load torque, "
        "Drehmoment, Nenndrehmoment, Nennmoment, トルク, 定格トルク, 常用トルク, 負荷トルク, "
        "扭矩, 转矩, 额定扭矩, 额定转矩, момент, крутящий момент, 토크, couple, couple nominal, "
        "par, par motor, par nominal, binário, conjugado, coppia, coppia nominale",
    )] = None
    speed_rpm: Annotated[float | None, replace(
        SPEED, help="The driver's speed, from the nameplate.", worse="low",
        dialog_step="torque", main=2, question="At what speed does the coupling turn, in rpm?",
        wording="{}",
        aliases="motor speed, rated speed, nominal speed, nameplate speed, shaft speed, "
        "running speed, operating speed, rotational speed, full load speed, Drehzahl, "
        "Nenndrehzahl, Motordrehzahl, vitesse, velocidad, 回転数, 回転速度, 定格回転数, "
        "定格回転速度, 转速, 电机转速, 额定转速, driver speed, input speed, motor rated speed, "
        "Eingangsdrehzahl, Antriebsdrehzahl, 入力回転数, 输入转速, частота вращения, обороты, "
        "скорость, 회전수, 회전속도, velocidade, rotação, velocità, giri, vitesse de rotation",
    )] = None
    max_speed_rpm: Annotated[float | None, Quantity(
        "max-speed", "Highest speed", "Top speed of an inverter or two-speed motor.",
        "speed", high=1e6, worse="high",
        dialog_step="torque", question="What is the highest speed?",
        wording="{}",
        aliases="maximum speed, top speed, speed max, max Drehzahl, 最高回転数, 最高转速, "
        "Höchstdrehzahl, vitesse maximale, velocidad máxima, velocidade máxima, velocità massima",
    )] = None
    poles: Annotated[int | None, Quantity(
        "poles", "Poles", "The motor's poles, if you do not know the speed.",
        "poles", high=100, step=2, worse="high",
        dialog_step="torque", question="How many poles does the motor have?",
        wording="{} poles",
        aliases="pole, motor poles, number of poles, no of poles, Polzahl, 極数, 极数, "
        "число полюсов, 극수, nombre de pôles, polos, número de polos, poli, numero di poli",
    )] = None
    hz: Annotated[float | None, Quantity(
        "hz", "Mains frequency", "50 or 60. With an inverter, give its highest frequency.",
        "frequency", high=2000, worse="low",
        dialog_step="torque", question="Is the mains 50 or 60 Hz?",
        wording="{}",
        aliases="frequency, freq, supply frequency, line frequency, Frequenz, Netzfrequenz, "
        "周波数, 電源周波数, 频率, 电源频率, motor frequency, частота сети, 주파수, fréquence, "
        "frecuencia, frequência, frequenza",
    )] = None
    ratio: Annotated[float | None, Ratio(
        "ratio", "Gear ratio", "Gearbox ratio. Give the motor's own power and speed with it.",
        "number", high=1e6, worse="high",
        dialog_step="torque",
        question="The gearbox multiplies the motor's torque: what is its ratio?",
        wording="a ratio of {}",
        aliases="gearbox ratio, reducer ratio, reduction, reduction ratio, gear reduction, "
        "speed ratio, transmission ratio, Übersetzung, Getriebeübersetzung, Untersetzung, 減速比, "
        "减速比, 速比, 传动比, передаточное число, 감속비, rapport de réduction, "
        "relación de reducción, relação de redução, redução, reducción, rapporto di riduzione",
    )] = None
    side: Annotated[Side | None, Choice(
        "side", "Gearbox side", "The coupling's side of the gearbox. The default is output.",
        get_args(Side),
        {"fast": "input", "motor": "input", "high-speed": "input", "in": "input",
         "slow": "output", "low-speed": "output", "out": "output"},
        dialog_step="torque",
        question="Is the coupling before the gearbox (input) or after it (output)?",
        aliases="coupling side, coupling position, Getriebeseite, côté du réducteur, "
        "lado del reductor, lado do redutor, lato del riduttore, 取付側, 安装侧",
    )] = None
    driver_shaft_mm: Annotated[float | None, replace(
        DRIVER_SHAFT,
        dialog_step="bores", main=1, question="What is the diameter of the driving shaft?",
        aliases=shaft_names("driver, motor, driving, engine, input, DE, drive end, motor DE")
        + ", shaft 1, driver bore, motor bore, Motorwelle, Antriebswelle, "
        "Motorwellendurchmesser, Wellendurchmesser Motor, モータ軸径, モーター軸径, モータ軸, "
        "モーター軸, 駆動軸径, 駆動軸, 駆動側軸径, 原動軸径, 电机轴径, 电机轴, 主动轴径, 主动轴, "
        "主动端轴径, вал двигателя, диаметр вала двигателя, 모터축경, 구동축경, arbre moteur, "
        "eje motor, eje del motor, eixo motor, eixo do motor, albero motore",
    )] = None
    driven_shaft_mm: Annotated[float | None, replace(
        DRIVEN_SHAFT,
        dialog_step="bores", main=2, question="What is the diameter of the driven shaft?",
        aliases=shaft_names(f"{DRIVEN_MACHINES}, equipment")
        + ", shaft 2, driven bore, Maschinenwelle, Abtriebswelle, Pumpenwelle, "
        "Wellendurchmesser Maschine, 従動軸径, 従動軸, 従動側軸径, 被動軸径, 負荷軸径, 機械軸径, "
        "从动轴径, 从动轴, 从动端轴径, 负载轴径, 设备轴径, 泵轴径, ポンプ軸径, вал насоса, "
        "вал механизма, диаметр вала насоса, 펌프축경, 종동축경, arbre mené, arbre machine, "
        "eje conducido, eje de la máquina, eixo movido, eixo da máquina, albero condotto",
    )] = None
    frame: Annotated[str | None, Input(
        "frame", "Motor frame", "IEC or NEMA frame, such as 132M or 56C; gives the driver shaft.",
        dialog_step="bores", question="What is the motor's frame size?",
        aliases="frame size, motor frame size, IEC frame, NEMA frame, Baugröße, Motorbaugröße, "
        "枠番, 枠番号, 机座号, 机座, carcasse, hauteur d'axe, carcasa, carcaça, grandezza motore",
    )] = None
    driver: Annotated[DutyDriver, Choice(
        "driver", "Driver",
        "What drives the machine. For an engine, choose the number of cylinders.",
        get_args(DutyDriver),
        {"electric-motor": "motor", "induction-motor": "motor", "electric": "motor",
         "servomotor": "servo", "servo-motor": "servo", "stepper-motor": "stepper",
         "stepping-motor": "stepper", "step-motor": "stepper"},
        hints=dict.fromkeys(
            ("engine", "diesel", "petrol", "gasoline"),
            "use engine-4plus if it has 4 or more cylinders, or else engine-1-3",
        ),
        phrases={
            "motor": "an electric motor", "servo": "a servo", "stepper": "a stepper",
            "turbine": "a turbine", "engine-4plus": "an engine of 4 or more cylinders",
            "engine-1-3": "an engine of 1 to 3 cylinders",
        },
        dialog_step="drive", main=2,
        question="What drives it: a motor, a servo, a stepper, a turbine or an engine?",
        aliases="driver type, prime mover, Antriebsart, Antriebsmaschine, 原動機, 原动机, "
        "machine motrice, máquina motriz, acionador, macchina motrice",
    )] = "motor"
    load: Annotated[Load, Choice(
        "load", "Load", "How much the torque fluctuates.", get_args(Load),
        {"uniform": "constant", "steady": "constant", "light": "small", "moderate": "medium",
         "heavy": "large"},
        dialog_step="factors", main=1,
        question="How much does the torque fluctuate: constant, small, medium or large?",
        wording="{} load fluctuation",
        aliases="load type, load class, load fluctuation, Belastung, Belastungsart, Lastart, "
        "負荷, 負荷変動, 负载类型, 载荷类型, 载荷, 负载, нагрузка, 부하, type de charge, "
        "tipo de carga, carga, tipo di carico, carico",
    )] = "small"
    machine: Annotated[str | None, Input(
        "machine", "Driven machine",
        "Such as 'centrifugal pump'. It sets the load.",
        dialog_step="drive", main=1, question="What machine does it drive?",
        aliases="machine type, driven equipment, application, Arbeitsmaschine, Maschine, "
        "driven machine type, driven equipment type, 被動機, 従動機, 工作机, механизм, 피동기, "
        "machine entraînée, máquina, máquina accionada, máquina acionada, macchina, "
        "macchina condotta",
    )] = None
    hours: Annotated[float, Quantity(
        "hours", "Hours a day", "Running hours a day.", "hours", high=24, worse="high",
        dialog_step="factors", main=2, question="How many hours a day does it run?",
        wording="{} hours a day",
        aliases="hours per day, hours/day, hrs/day, h/day, h/d, hrs, daily hours, "
        "operating hours, running hours, run hours, Betriebsstunden, Stunden, Stunden pro Tag, "
        "Stunden/Tag, 運転時間, 稼働時間, 工作时间, 运行时间, 每天工作时间, часов в сутки, "
        "운전시간, heures par jour, heures, horas, horas por día, horas al día, ore al giorno",
    )] = 8.0
    starts: Annotated[float, Quantity(
        "starts", "Starts an hour",
        "Starts and brakings an hour. For series ML, count reversals too.",
        "starts", high=1e6, low_allowed=True, worse="high",
        dialog_step="factors", main=3, question="How many starts and brakings an hour?",
        wording="{} starts and brakings an hour",
        aliases="starts per hour, starts/hour, starts/hr, starts/h, Anläufe, Anläufe pro Stunde, "
        "Starts pro Stunde, Schaltungen, Schalthäufigkeit, 起動回数, 始動回数, 起動頻度, "
        "启动次数, 起动次数, 每小时启动次数, пусков в час, 기동횟수, démarrages par heure, "
        "démarrages, arranques por hora, arranques, partidas por hora, partidas, "
        "avviamenti all'ora, avviamenti",
    )] = 10.0
    temp_c: Annotated[float, Quantity(
        "temp", "Temperature", "Ambient temperature at the coupling.",
        "temperature", low=-273.15, high=2000, worse="high",
        dialog_step="factors", main=4, question="How hot does it get at the coupling?",
        wording="{}",
        aliases="ambient, ambient temp, ambient temperature, amb temp, max ambient, Temperatur, "
        "Umgebungstemperatur, temperatura, 温度, 周囲温度, 雰囲気温度, 使用温度, 环境温度, "
        "max temp, max temperature, temp max, ambient max, max ambient temp, температура, 온도, "
        "주위온도, température ambiante, temperatura ambiente",
    )] = 20.0
    min_temp_c: Annotated[float | None, Quantity(
        "min-temp", "Lowest temperature", "Lowest ambient temperature at the coupling.",
        "temperature", low=-273.15, high=2000, worse="low",
        dialog_step="factors", question="How cold does it get at the coupling?",
        aliases="min temperature, minimum temperature, temp min, min ambient, ambient min, "
        "min ambient temp, 最低温度, Mindesttemperatur, température minimale, temperatura mínima",
    )] = None
    service_factor: Annotated[float | None, Quantity(
        "service-factor", "Service factor", "Your own factor. It is used if it is the higher.",
        "number", high=100, worse="high",
        dialog_step="factors", question="What service factor do you need?",
        wording="a service factor of {}",
        aliases="SF, safety factor, Betriebsfaktor, Sicherheitsfaktor, サービスファクター, "
        "補正係数, 安全率, 工况系数, 安全系数, facteur de service, factor de servicio, "
        "fator de serviço, fattore di servizio",
    )] = None
    peak_torque_nm: Annotated[float | None, Peak(
        "peak-torque", "Peak torque", "Highest torque, or a multiple such as 250% or 2.5x.",
        "torque", worse="high",
        dialog_step="peak", main=1,
        question="How high does the torque peak, in N·m or as “250% peak”?",
        wording="a peak of {}",
        aliases="breakdown torque, pull-out torque, Kippmoment, max torque, maximum torque, "
        "Spitzenmoment, Spitzendrehmoment, Stoßmoment, 最大トルク, ピークトルク, 峰值扭矩, "
        "最大扭矩, 最大转矩, couple de pointe, couple maximal, par máximo, par de pico, "
        "torque máximo, torque de pico, coppia massima, coppia di picco",
    )] = None
    frequent_peak: Annotated[bool, Switch(
        "frequent-peak", "Frequent peak", "The peak comes more than about ten times a day.",
        denial="The peak is rare. A servo's typical peak is taken as frequent.",
        dialog_step="peak", question="Does the peak come more than about ten times a day?",
        on="with a frequent peak", off="with a rare peak",
        aliases="häufige Spitze, pointe fréquente, pico frecuente, pico frequente, "
        "picco frequente, 頻繁なピーク, 频繁峰值",
        cue=r"""
            (?:frequent|repeated) peaks?
            peaks? (?:is |are |comes? |happens? )?(?:frequent|often|(?:at |on )?(?:every|each))
            (?:spikes?|peaks?)(?=[^.]{0,70}times\s(?:an?|per|every)\s(?:shift|hour|minute))
        """,
    )] = False
    brake: Annotated[BrakeKind | None, Choice(
        "brake", "Brake", "A brake on the coupling, on the driven shaft.", get_args(BrakeKind),
        {"disk": "disc", "drum": "wheel", "none": None, "no": None},
        dialog_step="drive",
        question="Does the coupling itself carry the brake: a disc, a wheel, or no?",
        wording="a brake {}",
        aliases="brake type, Bremse, ブレーキ, 制动器, frein, freno, freio",
    )] = None
    brake_torque_nm: Annotated[float | None, Quantity(
        "brake-torque", "Brake torque", "The brake's torque.", "torque", worse="high",
        dialog_step="peak", question="What is the brake's torque?",
        aliases="braking torque, Bremsmoment, ブレーキトルク, 制動トルク, 制动力矩, 制动扭矩, "
        "couple de freinage, par de frenado, torque de frenagem, coppia frenante",
    )] = None
    brake_diameter_mm: Annotated[float | None, Quantity(
        "brake-diameter", "Brake diameter", "Of the disc or wheel. The default is the smallest.",
        "length", high=10_000, decimals=3,
        dialog_step="bores", question="What is the diameter of the brake's disc or wheel?",
        aliases="Bremsdurchmesser, diamètre du frein, diámetro del freno, diâmetro do freio, "
        "ブレーキ径, 制动轮直径",
    )] = None
    parallel_mm: Annotated[float | None, Quantity(
        "parallel", "Parallel offset", "Offset between the shaft axes while running.",
        "length", high=1000, low_allowed=True, worse="high",
        dialog_step="alignment", main=1,
        question="How far out of line are the shafts: what offset, and what angle?",
        wording="{} of offset",
        aliases="parallel misalignment, radial misalignment, radial offset, Radialversatz, 偏心, "
        "径向偏差, 径向位移, désalignement radial, desalineación radial, desalinhamento radial, "
        "disallineamento radiale",
    )] = None
    angular_deg: Annotated[float | None, Quantity(
        "angular", "Angular misalignment", "Angle between the shaft axes while running.",
        "angle", high=90, low_allowed=True, worse="high",
        dialog_step="alignment", main=2, question="What is the angle between the shafts?",
        wording="{} of angle",
        aliases="angular offset, Winkelversatz, 偏角, 角向偏差, 角向位移, "
        "désalignement angulaire, desalineación angular, desalinhamento angular, "
        "disallineamento angolare",
    )] = None
    axial_mm: Annotated[float | None, Quantity(
        "axial", "Axial movement", "Movement along the shafts; positive is apart.",
        "length", low=-1000, high=1000, low_allowed=True, worse="high",
        dialog_step="alignment", main=3, question="How far do the shafts move endways?",
        wording="{} of axial movement",
        aliases="axial misalignment, axial displacement, end float, Axialversatz, エンドプレイ, "
        "軸方向変位, 轴向偏差, 轴向位移, déplacement axial, desplazamiento axial, "
        "deslocamento axial, spostamento assiale",
    )] = None
    driver_inertia_kgm2: Annotated[float | None, replace(
        DRIVER_INERTIA,
        dialog_step="peak", question="What is the inertia of the driving side, in kg·m²?",
        aliases="motor inertia, Motorträgheit, モータ慣性モーメント, 电机惯量, inertie moteur, "
        "inercia del motor, inércia do motor, inerzia motore",
    )] = None
    driven_inertia_kgm2: Annotated[float | None, replace(
        DRIVEN_INERTIA,
        dialog_step="peak", question="What is the inertia of the driven side, in kg·m²?",
        aliases="load inertia, Lastträgheit, 負荷慣性モーメント, 负载惯量, inertie de la charge, "
        "inercia de la carga, inércia da carga, inerzia del carico",
    )] = None
    order: Annotated[float, replace(
        ORDER,
        dialog_step="peak", question="How many torque pulses are there in one turn?",
        aliases="Erregerordnung, ordre d'excitation, orden de excitación, ordem de excitação, "
        "ordine di eccitazione, 加振次数, 激励阶次",
    )] = 1.0
    max_diameter_mm: Annotated[float | None, Quantity(
        "max-diameter", "Room, diameter", "Largest outside diameter, with any disc or wheel.",
        "length", high=1e5, worse="low",
        dialog_step="bores", question="What is the largest outside diameter that has room?",
        wording="room for a diameter of {}",
        aliases="maximum diameter, max dia, max OD, max Durchmesser, 最大外径, diamètre maximal, "
        "diámetro máximo, diametro massimo",
    )] = None
    max_length_mm: Annotated[float | None, Quantity(
        "max-length", "Room, length", "Largest overall length, with the chosen bores.",
        "length", high=1e5, worse="low",
        dialog_step="bores", question="What is the largest overall length that has room?",
        wording="room for a length of {}",
        aliases="maximum length, max Länge, 最大全長, 最大长度, longueur maximale, "
        "longitud máxima, comprimento máximo, lunghezza massima",
    )] = None
    shaft_gap_mm: Annotated[float | None, Quantity(
        "shaft-gap", "Shaft gap", "Distance between the shaft ends (DBSE).",
        "length", high=1e5, low_allowed=True,
        dialog_step="bores", question="How far apart are the shaft ends?",
        wording="a shaft gap of {}",
        aliases="DBSE, BSE, distance between shaft ends, Wellenabstand, 軸間距離, "
        "distance entre bouts d'arbre, distancia entre ejes, distância entre eixos, "
        "distanza tra gli alberi, 轴端间距",
    )] = None
    reversing: Annotated[bool, Switch(
        "reversing", "Reversing", "It runs forwards and backwards.",
        denial="It runs one way only. For a servo or a hoist, the default is reversing.",
        dialog_step="factors", question="Does it run both ways?",
        on="reversing", off="one way only",
        aliases="reversible, reverse, Reversierbetrieb, reversierend, 正逆転, 正逆運転, 正反转, "
        "inversion de sens, inversión de giro, reversível, reversão, reversibile",
        cue=r"""
            revers(?:e|es|ing|ible|als?|ed)|bi directional|both (?:directions|ways)|back and forth
            forwards? and back(?:wards?)?|changes? direction|cw (?:and|/) ccw|oscillat[a-z]+
            reversier[a-z]*|drehrichtungs(?:wechsel|umkehr)|wechselnde[rn]? drehrichtung
            beide (?:dreh)?richtungen|reversao|reversivel|reversoes
            inversion(?:es)? de (?:giro|marcha|sentido)|inversao
            (?:ambos|dois|dos)(?: os| los)? sentidos|正反转|正反轉|正反向|反转|双向|换向|正逆転?
            逆転|反転|forwards?.{1,16}back(?:wards?)?|backwards|(?:counter|anti) clock wise
            either (?:direction|way)|two directions|(?<!straight\s)up and down|to and fro
            vor(?:warts)? und (?:zu)?ruck[a-z]*|links.{1,8}rechtslauf|rechts.{1,8}linkslauf|往复运动
            両方向|forwards?.{1,32}(?:back|reverse)|one way.{1,24}the other
            opens? and (?:shuts?|closes?)|raises? and lowers?|(?:winds?|pays?|drives?) in and out
            (?:lifts?|lifting|raises?|raising|hoists?) and (?:lowers?|lowering|drops?)|deux sens
            inversione di marcia|due sensi|fwd(?:/| )rev
        """,
        opposite_cue=r"""
            one (?:direction|way)|uni directional|single direction|eine[r]? (?:dreh)?richtung
            (?:un solo|um so|um unico) sentido|单向|一方向|never reverses|same direction
            (?:clock wise|forwards?) only|un seul sens|un solo senso
        """,
    )] = False
    outdoor: Annotated[bool, Switch(
        "outdoor", "Outdoors", "It is used outdoors.",
        dialog_step="drive", question="Does the coupling get wet or stand in the weather?",
        on="outdoors", off="indoors",
        aliases="outside, im Freien, Außenaufstellung, 屋外, 户外, 室外, en extérieur, "
        "intemperie, al aire libre, ao ar livre, all'aperto",
        cue=r"""
            out doors?|outside(?! (?:dia|of\s(?!the\sbuilding)|the\s(?!building)))
            in the (?:rain|open)|exposed to (?:the )?(?:weather|rain|elements)|open air|im freien
            drau(?:ß|ss)en|au(?:ß|ss)en(?:bereich|einsatz|aufstellung)|(?:ao )?ar livre|aire libre
            intemperie|(?:no|en|al)(?: el)? exterior|exteriores|area externa|ao tempo|室外|户外|露天
            屋外|salt (?:spray|air|fog|mist)|sea (?:spray|air)
            (?:ship'?s?|boat'?s?|open|on(?: the)?|weather) deck|roof top|on (?:the|a) roof
            (?:rained|snowed) on|(?:in|to) (?:the|all) (?:weathers?|elements|snow)
            no (?:roof|shelter)|(?:gets|sees) (?:the )?(?:rain|weather)|quay(?: side)?|dock side
            off shore|out in the (?:yard|field|sun)|in a (?:field|paddock)
            in the (?:paddock|orchard|open air)|(?:un|not )covered (?:area|yard)
            open to the (?:sky|weather|elements)
            no (?:shed|building|canopy|pump house|enclosure|cover over)|in the shade|en plein air
            a l.exterieur|all.esterno
        """,
        opposite_cue=r"""
            in doors?|innen[a-z]*|室内|屋内
            in (?:the|a|our) (?:shed|barn|basement|plant room|pump house|work shop)
            (?:put|goes|going|moved?|be) (?:it )?inside(?!\s(?:an?|the)\s)
        """,
    )] = False
    zero_backlash: Annotated[bool, Switch(
        "zero-backlash", "Zero backlash", "It must have no play.",
        denial="Backlash does no harm. For a servo or a ball screw, the default is zero backlash.",
        dialog_step="drive", question="Must the coupling be free of backlash?",
        on="with no backlash", off="with some backlash",
        aliases="backlash free, no backlash, spielfrei, ノーバックラッシ, 零背隙, 无间隙, "
        "sans jeu, sin juego, sem folga, senza gioco",
        cue=r"""
            \d[^\s]{0,3} (?:[a-z]+ )?of (?:back lash|play|slop)
            (?:zero|no|anti|without|low|minimal|free of|free from|0|eliminate|(?:can'?t|cannot) (?:have|tolerate)(?: any)?)(?: any)? (?:back lash|play|slop|lash)
            back lash (?:free|less)|spiel(?:frei|arm)[a-z]*|(?:ohne|kein) spiel
            (?:sem|sin|zero|cero) (?:folga|juego|holgura|backlash)
            (?:folga|juego|holgura) (?:zero|cero)|sans jeu|[零无無](?:背隙|间隙|回差|侧隙)
            没有(?:背隙|间隙)|(?:ノー|ゼロ)バックラッシュ?
            バックラッシュ?[がのは]?(?:ゼロ|なし|無し|ない|レス|0)
            (?:too much|get|getting|rid of|reduce|suffers? from)\s(?:[^\s]+\s){0,3}back lash
            (?:do ?n.?t|do not|can.?t|cannot|must ?n.?t|must not) (?:want|have|tolerate|afford|accept)(?: any)? (?:back lash|play|slop|lash)
            senza gioco|gioco zero
        """,
        opposite_cue=r"""
            (?:back lash|play) (?:is |does )?(?:fine|ok|okay|acceptable|no (?:problem|issue)|not (?:matter|a problem|an issue|important)|(?:does|is)n'?t)
            (?:don'?t|do not) (?:care about|mind)(?: some| a little)? (?:back lash|play)
        """,
    )] = False
    stainless: Annotated[bool, Switch(
        "stainless", "Stainless", "It must be of stainless steel.",
        dialog_step="drive", question="Must the coupling be of stainless steel?",
        on="in stainless steel", off="in any material",
        aliases="stainless steel, Edelstahl, rostfrei, ステンレス, 不锈钢, inox, inoxydable, "
        "inoxidable, inoxidável, inossidabile",
        cue=r"""
            (?:stainless(?: steel)?|inox)(?! (?:steel )?(?:shafts?|tank|pump|rod|screw|pipe))
            inoxidable|inoxidavel|edelstahl[a-z]*|rostfrei[a-z]*|sus ?30\d|ss ?3[01][46]
            (?:corrosion|rust) (?:resistant|proof)
            (?:must not|mustn.t|won.t|can.t|cannot) (?:rust|corrode)|不[锈銹鏽]钢|不鏽鋼|ステンレス
        """,
    )] = False
    flange: Annotated[bool, Switch(
        "flange", "Flange mount", "One side bolts to a flange, so there is one shaft.",
        dialog_step="drive", question="Does one side bolt to a flange?",
        on="on a flange", off="between two shafts",
        aliases="Flansch, フランジ, 法兰, bride, brida, flangeado, flangia",
        cue=r"""
            flange mount(?:ed|ing)?(?! (?:electric )?motor)(?<!motor)
            bolts? (?:directly )?(?:on )?to (?:an? |the )?(?:flange|fly wheel|face|plate)
            flange (?:on|at) (?:one|the other)|(?:one|other) (?:side|end) is a flange
            shaft to (?:a )?flange|flanschanschluss|一端[是为]?法兰|法兰安装|フランジ取り?付け?
        """,
    )] = False
    lifting: Annotated[bool, Switch(
        "lifting", "Holds a load", "It holds a load that could fall, as a hoist does.",
        denial="It holds no load. For a hoist or a winch, the default is that it holds one.",
        dialog_step="drive", question="Does it hold a load that could fall?",
        on="holding a load", off="holding no load",
        aliases="holds a load, lifting duty, hoisting duty, Hubbetrieb, Hubantrieb, levage, "
        "elevación, elevação, sollevamento, 吊り上げ, 昇降用, 起升",
        cue=r"""
            (?:lifts?|lifting|holds?|holding|raises?|raising|hoists?) (?:an? |the )?(?:loads?|weights?|people|persons?)
            (?:lifts?|lifting|raises?|raising|lowers?|lowering|hoists|hoisting|winds? up)(?: (?:and|or) (?:lower|raise|lift)[a-z]*)?(?= (?:an? |the )?(?:[a-z]+ ){0,2}(?:gates?|doors?|platforms?|booms?|ramps?|bridges?|cages?|skips?|ladles?|pallets?|vehicles?|cars?|boats?|shutters?|barriers?|hatch(?:es)?|masts?|containers?|counterweights?)\b)
            lifting (?:duty|drive|gear|application)|(?:suspended|hanging|overhauling) loads?
            loads? (?:could|can|would|may) (?:fall|drop)|hub(?:betrieb|antrieb)|schwebende last
            levage|carga suspen(?:sa|dida)|sollevamento|吊り上げ|昇降用|起升|吊重
        """,
    )] = False
    sleeve_bearings: Annotated[bool, Switch(
        "sleeve-bearings", "Sleeve bearings", "The motor has sleeve bearings, so its shaft floats.",
        dialog_step="drive", question="Does the motor run on sleeve bearings?",
        on="on sleeve bearings", off="on rolling bearings",
        aliases="sleeve bearing, journal bearings, plain bearings, Gleitlager, paliers lisses, "
        "cojinetes de deslizamiento, mancais de deslizamento, cuscinetti a strisciamento, "
        "すべり軸受, 滑动轴承",
        cue=r"""
            (?:sleeve|journal|plain|babbitt?|white metal) bearings?|limited end float
            gleitlager[a-z]*|paliers? lisses?|cojinetes? de (?:deslizamiento|friccion)
            manca(?:l|is) de (?:deslizamento|bucha)|cuscinetti a strisciamento|bronzine
            (?:すべり|滑り)軸受|滑动轴承
        """,
        opposite_cue=r"""
            (?:ball|roller|rolling|anti friction) bearings?|walzlager|kugellager|転がり軸受|滚动轴承
        """,
    )] = False
    explosive: Annotated[bool, Switch(
        "explosive", "Explosive atmosphere", "It is in an explosive area (ATEX, IECEx).",
        dialog_step="drive", question="Does it stand in an explosive atmosphere?",
        on="in an explosive atmosphere", off="in no explosive atmosphere",
        aliases="ATEX, hazardous area, explosion proof, Ex area, Ex-Bereich, Explosionsschutz, "
        "atmosphère explosive, atmósfera explosiva, área classificada, atmosfera esplosiva, 防爆",
        cue=r"""
            atex|iecex|explosive|explosion (?:proof|risk|hazard|protect[a-z]+)|flame proof
            (?:hazardous|classified|ex) (?:area|zone|location|atmosphere)
            (?:flammable|combustible) (?:gas(?:es)?|vapou?rs?|dust|atmosphere)
            (?:atex |ex )?zon[ea] (?:2[012]|[012])(?![.,]?\d)|ex (?:d|e|de|db|eb|na|tb)(?: ii[abc])?
            (?:class|cl) (?:[123]|i{1,3}),? (?:div[a-z]*\.?|zone) [012]|div(?:ision|\.)? [12]|c[12]d[12]
            explosions(?:schutz|gefahr[a-z]*|geschutzt)
            ex bereich|antideflagrante?|explosiv[ao]|area classificada|esplosiva|防爆
        """,
        opposite_cue=r"""
            safe area
        """,
    )] = False
    vertical: Annotated[bool, Switch(
        "vertical", "Vertical shaft", "The shafts are vertical.",
        denial="The shafts are horizontal, though the machine's name says vertical.",
        dialog_step="drive", question="Is the shaft vertical?",
        on="on a vertical shaft", off="on a horizontal shaft",
        aliases="vertical mounting, vertically mounted, senkrecht, vertikal, arbre vertical, "
        "eje vertical, eixo vertical, verticale, 立形, 縦軸, 立式",
        cue=r"""
            vertical(?:ly|e)?(?! (?:off set|mis align[a-z]*|align[a-z]*|error|plane|direction|reading|mill|lathe|machining|out|by|and horizontal))(?<!mm\svertical)(?<!mm\svertically)
            motor (?:is )?(?:standing |stands |sits |mounted )?on top|stands? (?:up right|on end)
            shaft (?:is )?straight up(?: and down)?
            shaft (?:pointing|points|hangs|hanging) (?:straight )?(?:down|up|at the floor)
            senkrecht[a-z]*|vertikal[a-z]*|立[形型式軸轴]|縦[型軸]
        """,
        opposite_cue=r"""
            horizontal(?:ly)? (?:shafts?|motor|mount[a-z]*)|waagerecht[a-z]*|卧式|横[形型]
        """,
    )] = False
    series: Annotated[tuple[str, ...], replace(
        SERIES,
        dialog_step="drive", question="Which series do you want?",
        aliases="coupling series, Baureihe, シリーズ, 系列, série, gamme",
    )] = ()
    maker: Annotated[tuple[str, ...], Names(
        "maker", "Maker", "Only these makers, such as renold. 'all' is every maker.",
        dialog_step="drive", question="Which makers do you buy from?",
        aliases="coupling maker, coupling manufacturer, Kupplungshersteller, "
        "fabricant de l'accouplement, fabricante del acoplamiento, fabricante do acoplamento, "
        "produttore del giunto, カップリングメーカー, 联轴器厂家",
    )] = ()
    kind: Annotated[tuple[str, ...], Names(
        "kind", "Kind", "Only these kinds, such as jaw, tyre or disc.",
        dialog_step="drive", question="Which kind of coupling do you want?",
        aliases="coupling kind, Kupplungsart, genre d'accouplement, clase de acoplamiento, "
        "classe de acoplamento, genere di giunto, カップリング種類, 联轴器种类",
    )] = ()
    element: Annotated[str | None, Input(
        "element", "Element", "The flexible element, such as 98 (Shore A) or urethane.",
        dialog_step="drive", question="Which element do you want?",
        aliases="spider hardness, Zahnkranz, élément élastique, elemento elástico, エレメント, "
        "弹性体",
    )] = None
    driver_bore_style: Annotated[str | None, Input(
        "driver-bore-style", "Driver bore style",
        "Taper bush, clamp, plain, or the maker's letters, such as H, YA or F.",
        dialog_step="bores", question="Which bore style or hub goes on the driving shaft?",
        aliases="driver hub, motor hub, Motornabe, moyeu moteur, cubo del motor, cubo do motor, "
        "mozzo motore, 駆動側ハブ, 主动端轴孔型式",
    )] = None
    driven_bore_style: Annotated[str | None, Input(
        "driven-bore-style", "Driven bore style",
        "Taper bush, clamp, plain, or the maker's letters, such as H, YA or F.",
        dialog_step="bores", question="Which bore style or hub goes on the driven shaft?",
        aliases="driven hub, Maschinennabe, moyeu machine, cubo conducido, cubo movido, "
        "mozzo condotto, 従動側ハブ, 从动端轴孔型式",
    )] = None
    # fmt: on

    def shafts_mm(self) -> list[float]:
        """Return the known shaft diameters, the driver's first."""
        return [mm for mm in (self.driver_shaft_mm, self.driven_shaft_mm) if mm]

    @classmethod
    def _prepared(cls, arguments: dict[str, Any]) -> dict[str, Any]:
        """Read a nameplate's `4-pole, 60 Hz` where a speed is asked for."""
        for key in ("speed", "speed_rpm"):
            if isinstance(text := arguments.get(key), str) and (
                found := _POLES_AND_HZ.fullmatch(plain_text(text))
            ):
                stated = {name: value for name, value in found.groupdict().items() if value}
                return stated | {
                    name: value
                    for name, value in arguments.items()
                    if name != key and value is not None
                }
        return arguments

    def changed(self, **values: Any) -> Self:
        """Return a copy with values that are already read, for where `model_copy` is too slow."""
        return unvalidated(type(self), vars(self) | values, {*self.model_fields_set, *values})
