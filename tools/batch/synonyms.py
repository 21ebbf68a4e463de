"""Other names for the columns. An input's flag, field name and label need no entry here.

Case, accents, spaces and punctuation are ignored. A name that could mean two inputs, such as
"shaft", is left out, so that it is reported and not guessed.
"""


def _shafts(owners: str, others: str) -> str:
    ends = ("", " dia", " diam", " diameter", " size", " Ø")
    english = (f"{owner} shaft{end}" for owner in owners.split(", ") for end in ends)
    return ", ".join([*english, others])


def _each(owners: str, things: str) -> str:
    return ", ".join(f"{a} {b}" for a in owners.split(", ") for b in things.split(", "))


_MACHINES = "driven, driven machine, driven equipment, machine, load, pump, fan, compressor, blower"
_GEARBOXES = "gearbox, reducer, gear unit, gear"

SYNONYMS = {
    # A list may have several of these. The earliest here is taken.
    "tag": "tag no, tag number, tag id, equipment tag, drive tag, motor tag, asset tag, "
    "equipment no, equipment number, equipment id, asset id, asset no, asset, drive id, "
    "Kennzeichen, AKZ, KKS, タグ, タグ番号, 機器番号, 機番, 設備番号, 位号, 设备位号, 设备编号, "
    "id, name, drive, equipment, Bezeichnung, Antrieb, 機器名, 機器名称, 设备名称, 名称, 编号, "
    "поз, позиция, обозначение, наименование, 태그, 기기번호, 설비번호, 기기명, 설비명, "
    "番号, item, item no, ref, position, pos, Nr, no, 번호",
    "installed": "installed part, installed model, existing coupling, current coupling, "
    "fitted coupling, existing, fitted, coupling, coupling model, eingebaut, verbaut, Kupplung, "
    "eingebaute Kupplung, vorhandene Kupplung, 既設, 既設品, 既設カップリング, 現行品, "
    "カップリング, 已安装, 现用联轴器, 现有联轴器, 联轴器, 联轴器型号, муфта, 커플링",
    "quantity": "qty, count, pcs, pieces, number of drives, Anzahl, Menge, Stück, Stückzahl, "
    "Stk, 数量, 台数, 個数, количество, кол-во, 수량",
    "power_kw": "motor power, rated power, nominal power, nameplate power, driver power, "
    "drive power, installed power, motor rating, output power, rated output, motor output, pwr, "
    "Leistung, Motorleistung, Nennleistung, Antriebsleistung, puissance, potencia, potenza, "
    "出力, 定格出力, モータ出力, モーター出力, 電動機出力, 動力, "
    "電動機容量, モータ容量, モーター容量, 功率, 电机功率, 额定功率, 电动机功率, 配套功率, "
    "мощность, мощность двигателя, номинальная мощность, 출력, 동력, 정격출력, 모터출력, 모터용량, "
    "motor rated power, motor rated output, driver rating",
    "absorbed_kw": _each("absorbed, shaft, hydraulic, brake, duty, " + _MACHINES, "power")
    + ", absorbed, power absorbed, required power, power required, consumed power, "
    "pump absorbed power, Wellenleistung, Leistungsbedarf, 軸動力, 轴功率, 축동력, "
    "потребляемая мощность, мощность на валу",
    "torque_nm": "running torque, rated torque, nominal torque, motor torque, load torque, "
    "Drehmoment, Nenndrehmoment, Nennmoment, トルク, 定格トルク, 常用トルク, 負荷トルク, "
    "扭矩, 转矩, 额定扭矩, 额定转矩, момент, крутящий момент, 토크",
    "speed_rpm": "motor speed, rated speed, nominal speed, nameplate speed, shaft speed, "
    "running speed, operating speed, rotational speed, full load speed, Drehzahl, Nenndrehzahl, "
    "Motordrehzahl, vitesse, velocidad, 回転数, 回転速度, 定格回転数, 定格回転速度, "
    "转速, 电机转速, 额定转速, driver speed, input speed, motor rated speed, Eingangsdrehzahl, "
    "Antriebsdrehzahl, 入力回転数, 输入转速, "
    "частота вращения, обороты, скорость, 회전수, 회전속도",
    "max_speed_rpm": "maximum speed, top speed, speed max, max Drehzahl, 最高回転数, 最高转速",
    "output_speed_rpm": _each(f"{_MACHINES}, {_GEARBOXES}, mixer, agitator, drum, final", "speed")
    + f", {_each(_GEARBOXES, 'output speed')}, output shaft speed, speed out, Abtriebsdrehzahl, "
    "Ausgangsdrehzahl, 出力回転数, 出力軸回転数, 输出转速, 출력회전수, выходные обороты",
    "ratio": "gearbox ratio, reducer ratio, reduction, reduction ratio, gear reduction, "
    "speed ratio, transmission ratio, Übersetzung, Getriebeübersetzung, Untersetzung, 減速比, "
    "减速比, 速比, 传动比, передаточное число, 감속비",
    "side": "coupling side, coupling position",
    "poles": "pole, motor poles, number of poles, no of poles, Polzahl, 極数, 极数, "
    "число полюсов, 극수",
    "hz": "frequency, freq, supply frequency, line frequency, Frequenz, Netzfrequenz, 周波数, "
    "電源周波数, 频率, 电源频率, motor frequency, частота сети, 주파수",
    "driver_shaft_mm": _shafts(
        "driver, motor, driving, engine, input, DE, drive end, motor DE",
        "shaft 1, driver bore, motor bore, Motorwelle, Antriebswelle, Motorwellendurchmesser, "
        "Wellendurchmesser Motor, モータ軸径, モーター軸径, モータ軸, モーター軸, 駆動軸径, "
        "駆動軸, 駆動側軸径, 原動軸径, 电机轴径, 电机轴, 主动轴径, 主动轴, 主动端轴径, "
        "вал двигателя, диаметр вала двигателя, 모터축경, 구동축경",
    ),
    "driven_shaft_mm": _shafts(
        _MACHINES + ", equipment",
        "shaft 2, driven bore, Maschinenwelle, Abtriebswelle, Pumpenwelle, "
        "Wellendurchmesser Maschine, 従動軸径, 従動軸, 従動側軸径, 被動軸径, 負荷軸径, 機械軸径, "
        "从动轴径, 从动轴, 从动端轴径, 负载轴径, 设备轴径, 泵轴径, ポンプ軸径, "
        "вал насоса, вал механизма, диаметр вала насоса, 펌프축경, 종동축경",
    ),
    "output_shaft_mm": _shafts(
        "output, gearbox output, reducer output, low speed",
        "Getriebeausgangswelle, 出力軸径, 输出轴径",
    ),
    "frame": "frame size, motor frame size, IEC frame, NEMA frame, Baugröße, Motorbaugröße, "
    "枠番, 枠番号, 机座号, 机座",
    "driver": "driver type, prime mover, Antriebsart, Antriebsmaschine, 原動機, 原动机",
    "load": "load type, load class, load fluctuation, Belastung, Belastungsart, Lastart, 負荷, "
    "負荷変動, 负载类型, 载荷类型, 载荷, 负载, нагрузка, 부하",
    "machine": "machine type, driven equipment, application, Arbeitsmaschine, Maschine, "
    "driven machine type, driven equipment type, 被動機, 従動機, 工作机, механизм, 피동기",
    "hours": "hours per day, hours/day, hrs/day, h/day, h/d, hrs, daily hours, operating hours, "
    "running hours, run hours, Betriebsstunden, Stunden, Stunden pro Tag, Stunden/Tag, 運転時間, "
    "稼働時間, 工作时间, 运行时间, 每天工作时间, часов в сутки, 운전시간",
    "starts": "starts per hour, starts/hour, starts/hr, starts/h, Anläufe, Anläufe pro Stunde, "
    "Starts pro Stunde, Schaltungen, Schalthäufigkeit, 起動回数, 始動回数, 起動頻度, 启动次数, "
    "起动次数, 每小时启动次数, пусков в час, 기동횟수",
    "temp_c": "ambient, ambient temp, ambient temperature, amb temp, max ambient, Temperatur, "
    "Umgebungstemperatur, temperatura, 温度, 周囲温度, 雰囲気温度, 使用温度, 环境温度, "
    "max temp, max temperature, temp max, ambient max, max ambient temp, "
    "температура, 온도, 주위온도",
    "min_temp_c": "min temperature, minimum temperature, temp min, min ambient, ambient min, "
    "min ambient temp, 最低温度",
    "shaft_gap_mm": "DBSE, BSE, distance between shaft ends, Wellenabstand, 軸間距離",
    "service_factor": "SF, safety factor, Betriebsfaktor, Sicherheitsfaktor, サービスファクター, "
    "補正係数, 安全率, 工况系数, 安全系数",
    "peak_torque_nm": "breakdown torque, pull-out torque, Kippmoment, "
    "max torque, maximum torque, Spitzenmoment, Spitzendrehmoment, Stoßmoment, "
    "最大トルク, ピークトルク, 峰值扭矩, 最大扭矩, 最大转矩",
    "brake": "brake type, Bremse, ブレーキ, 制动器",
    "brake_torque_nm": "braking torque, Bremsmoment, ブレーキトルク, 制動トルク, "
    "制动力矩, 制动扭矩",
    "parallel_mm": "parallel misalignment, radial misalignment, radial offset, Radialversatz, "
    "偏心, 径向偏差, 径向位移",
    "angular_deg": "angular offset, Winkelversatz, 偏角, 角向偏差, 角向位移",
    "axial_mm": "axial misalignment, axial displacement, end float, Axialversatz, エンドプレイ, "
    "軸方向変位, 轴向偏差, 轴向位移",
    "driver_inertia_kgm2": "motor inertia, Motorträgheit, モータ慣性モーメント, 电机惯量",
    "driven_inertia_kgm2": "load inertia, Lastträgheit, 負荷慣性モーメント, 负载惯量",
    "max_diameter_mm": "maximum diameter, max dia, max OD, max Durchmesser, 最大外径",
    "max_length_mm": "maximum length, max Länge, 最大全長, 最大长度",
    "reversing": "reversible, reverse, Reversierbetrieb, reversierend, 正逆転, 正逆運転, 正反转",
    "outdoor": "outside, im Freien, Außenaufstellung, 屋外, 户外, 室外",
    "zero_backlash": "backlash free, no backlash, spielfrei, ノーバックラッシ, 零背隙, 无间隙",
    "stainless": "stainless steel, Edelstahl, rostfrei, ステンレス, 不锈钢",
    "flange": "Flansch, フランジ, 法兰",
    "series": "coupling series, Baureihe, シリーズ, 系列",
}

# Before a unit these name nothing themselves: "Motor kW" is a power, and "Motor RPM" a speed.
QUALIFIERS = (
    "motor, rated, nominal, nameplate, motor rating, rating, output, モータ, モーター, 电机, "
    "motor size, size, capacity, motor capacity, motor rated, driver size, input, 容量, 電動機, "
    "电动机, двигатель, 모터, 용량"
)
# Before a unit these name the far end of the drive: "Pump kW" is absorbed, not the motor's rating.
DRIVEN_QUALIFIERS = f"{_MACHINES}, duty, duty point, mixer, agitator, drum, ポンプ, 泵, насос, 펌프"
OUTPUT_QUALIFIERS = f"output, out, final, {_GEARBOXES}, {_each(_GEARBOXES, 'output')}"
