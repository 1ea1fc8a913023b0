// Within a list, languages run in this order: English, Spanish, Portuguese, French, German, Italian, Turkish,
// Indonesian, Chinese, Japanese.
#include "io/notation/vocabulary.hpp"

#include <array>

// clang-format off
namespace dfga::vocabulary {
namespace {

constexpr auto kNameTable = std::to_array<Entry>({
    {Role::job, Certainty::standard,
     "job, job id, job no, job nr, job num, job number, job code, job name, jobs, id, task id, task, "
     "task no, task name, task number, order id, order, order no, order number, work order, Auftrag, "
     "trabajo, tarea, name, label, item, j, i, no, nr, number, index"},
    {Role::processing_time, Certainty::standard,
     "processing time, processing times, processing, process time, proc time, proc, p time, pt, p, pi, "
     "pj, duration, durations, dur, run time, work time, machining time, execution time, burst time, "
     "length, Dauer, Bearbeitungszeit, tiempo de proceso, tiempo de procesamiento"},
    {Role::due_date, Certainty::standard,
     "due date, due dates, due, due time, due by, due in, due at, deadline, deadlines, dd, d, di, dj, "
     "Termin, Liefertermin, fecha de entrega"},
    {Role::weight, Certainty::standard,
     "weight, weights, w, wi, wj, job weight, tardy weight, tardiness weight, priority weight, penalty, "
     "late penalty, Gewicht, peso"},
    {Role::release_date, Certainty::standard,
     "release, release date, release dates, release time, release times, released, r, ri, rj, ready, "
     "ready time, ready date, arrival, arrival time, arrival date, earliest start, earliest start time, "
     "available from, available at"},
    {Role::setup_time, Certainty::standard,
     "setup, setup time, setup times, changeover, changeover time"},
    {Role::predecessors, Certainty::standard,
     "predecessor, predecessors, depends on, dependencies, precedence"},
    {Role::job, Certainty::name,
     "production order, prod order, manufacturing order, shop order, works order, process order, wo, mo, "
     "job order, orders, tasks, issue, ticket, activity, work item, card, sales order, customer order, "
     "so, purchase order, po, lot, batch, project, process, pid, idx, key, code, ref, reference, title, "
     "summary, part, product, sku, "
     "orden, orden de trabajo, orden de producción, orden de fabricación, ot, of, pedido, trabajos, "
     "tareas, actividad, lote, nombre, código, número, referencia, producto, "
     "ordem, ordem de produção, ordem de fabricação, ordem de fabrico, ordem de serviço, op, os, tarefa, "
     "trabalho, atividade, encomenda, nome, produto, "
     "ordre, ordre de fabrication, ordre de travail, commande, tâche, travail, activité, nom, article, "
     "Fertigungsauftrag, Produktionsauftrag, Arbeitsauftrag, Kundenauftrag, Auftragsnummer, Auftragsnr, "
     "Fertigungsauftragsnummer, fa, Aufgabe, Aufgabenname, Vorgang, Vorgangsname, Bestellung, "
     "Bestellnummer, Nummer, Bezeichnung, Artikel, "
     "ordine, ordine di produzione, ordine di lavoro, odp, odl, commessa, lavoro, attività, lotto, "
     "codice, "
     "iş, işler, iş emri, üretim emri, sipariş, görev, parça, ürün, "
     "pekerjaan, pesanan, tugas, perintah kerja, spk, kegiatan, nomor, kode, nama, produk, "
     "订单, 工单, 生产订单, 制造订单, 任务, 工件, 作业, 訂單, 工單, 任務, 编号, 序号, 单号, 名称, 产品, "
     "ジョブ, 注文, 受注, オーダー, オーダ, 製造指図, 指図, 製番, タスク, 作業, 仕事, 案件, 番号, 品番, "
     "品名"},
    {Role::processing_time, Certainty::name,
     "production time, manufacturing time, operation time, op time, operating time, machine time, "
     "service time, cycle time, exec time, running time, cpu time, cpu burst, burst, bt, job time, "
     "task time, job length, task length, job size, p times, proc times, time to complete, "
     "time to process, work, workload, work content, effort, estimate, original estimate, time estimate, "
     "run, labor time, labour time, "
     "duración, tiempo de producción, tiempo de fabricación, tiempo de ejecución, tiempo de operación, "
     "tiempo de trabajo, tiempo de procesado, tiempo de máquina, procesamiento, tp, "
     "duração, tempo de processamento, tempo de processo, tempo de produção, tempo de fabricação, "
     "tempo de execução, tempo de operação, tempo de máquina, processamento, "
     "durée, temps de traitement, temps d'exécution, temps opératoire, temps de fabrication, "
     "temps de production, temps d'usinage, temps machine, temps de gamme, charge, "
     "Bearbeitungsdauer, Fertigungszeit, Produktionszeit, Prozesszeit, Laufzeit, Maschinenzeit, "
     "Arbeitszeit, Vorgabezeit, Sollzeit, Planzeit, Ausführungszeit, Belegungszeit, Aufwand, "
     "Arbeitsaufwand, Zeitbedarf, Arbeit, Stückzeit, "
     "durata, tempo di lavorazione, tempo di produzione, tempo di esecuzione, tempo di elaborazione, "
     "tempo macchina, tempo ciclo, lavorazione, "
     "süre, işlem süresi, işlem süreleri, işlem zamanı, üretim süresi, işleme süresi, çalışma süresi, "
     "operasyon süresi, iş süresi, "
     "durasi, waktu proses, waktu pemrosesan, waktu pengerjaan, waktu produksi, waktu operasi, "
     "waktu kerja, waktu baku, lama proses, lama pengerjaan, "
     "加工时间, 处理时间, 生产时间, 作业时间, 执行时间, 运行时间, 持续时间, 加工时长, 时长, 工时, "
     "加工工时, 工期, 耗时, 用时, 處理時間, 生產時間, 工時, "
     "加工時間, 処理時間, 作業時間, 製造時間, 生産時間, 所要時間, 所要日数, 実行時間, 工数, 期間"},
    {Role::processing_time, Certainty::keyword,
     "time, times, t, tj, ti, tiempo, tempo, temps, Zeit, zaman, waktu, 时间, 時間"},
    {Role::due_date, Certainty::name,
     "d date, d dates, due dt, date due, due on, due date time, dl, delivery date, delivery, "
     "delivery time, deliver by, ship date, shipping date, ship by, required date, required by, "
     "date required, req date, requested date, request date, requirement date, need date, need by, "
     "need by date, needed by, date needed, promise date, promised date, date promised, promised, "
     "commit date, committed date, target date, target finish, target end, target completion, finish by, "
     "complete by, must finish by, latest finish, latest finish date, latest end, basic finish date, "
     "time limit, "
     "entrega, fecha límite, fecha de vencimiento, vencimiento, plazo, plazo de entrega, "
     "fecha de compromiso, fecha comprometida, fecha prometida, fecha requerida, tiempo de entrega, "
     "límite, "
     "data de entrega, data limite, data de vencimento, vencimento, prazo, prazo de entrega, prazo final, "
     "data prometida, data devida, tempo de entrega, "
     "échéance, date d'échéance, date limite, date de livraison, livraison, délai, délai de livraison, "
     "date due, date butoir, date de besoin, date promise, date au plus tard, "
     "Fälligkeit, Faelligkeit, Fälligkeitsdatum, fällig, faellig, fällig am, fällig bis, Frist, "
     "Lieferdatum, Lieferfrist, Endtermin, Eckendtermin, Wunschtermin, Stichtag, Bedarfsdatum, "
     "scadenza, data di scadenza, consegna, data di consegna, termine, termine di consegna, "
     "son teslim, teslim, teslim tarihi, teslim zamanı, teslim süresi, son teslim tarihi, "
     "teslimat tarihi, termin tarihi, son tarih, vade, sevk tarihi, "
     "batas waktu, tenggat, tenggat waktu, jatuh tempo, tanggal jatuh tempo, batas akhir, tanggal kirim, "
     "tanggal pengiriman, waktu penyerahan, "
     "交货期, 交期, 交货日期, 交货时间, 交付日期, 交付时间, 交付期, 截止日期, 截止时间, 截止期, 到期日, "
     "到期时间, 需求日期, 期限, 交貨期, 交貨日期, "
     "納期, 納期日, 納入日, 納品日, 出荷日, 期日, 締切, 締め切り, 締切日"},
    {Role::due_date, Certainty::guess,
     "finish, finish date, end, end date, end time, finish time, completion date, target, fin, fecha fin, "
     "fim, término, data fim, date de fin, Ende, Enddatum, fine, data fine, bitiş, bitiş tarihi, selesai, "
     "tanggal selesai, 结束日期, 完成日期, 完成时间, 終了日, 完了日"},
    {Role::weight, Certainty::name,
     "penalty cost, penalty amount, "
     "penalties, late cost, lateness cost, tardiness cost, tardy cost, delay cost, cost of delay, "
     "late fee, lateness weight, weighting, weight factor, importance weight, wt, wgt, "
     "penalización, penalidad, multa, ponderación, costo de retraso, penalidade, poids, pénalité, "
     "pondération, Gewichtung, Strafe, Strafkosten, Verzugskosten, penalità, penale, ağırlık, ceza, "
     "gecikme cezası, gecikme maliyeti, bobot, denda, penalti, "
     "权重, 權重, 权值, 罚金, 惩罚, 违约金, 重み, ペナルティ, 違約金"},
    {Role::release_date, Certainty::name,
     "r date, rel date, release at, released at, ready at, ready by, arrives, arrives at, arrivals, "
     "available, available date, available time, availability, earliest, earliest begin, "
     "earliest begin date, earliest start date, not before, start not before, start no earlier than, "
     "material date, material available, material ready, material arrives, submit time, "
     "fecha de liberación, liberación, fecha de llegada, tiempo de llegada, llegada, disponible desde, "
     "fecha de disponibilidad, data de liberação, liberação, data de chegada, tempo de chegada, chegada, "
     "disponível em, "
     "date de disponibilité, disponibilité, date d'arrivée, arrivée, début au plus tôt, date au plus tôt, "
     "Freigabe, Freigabedatum, Freigabetermin, frühester Start, frühester Beginn, frühester Starttermin, "
     "verfügbar ab, Ankunft, Ankunftszeit, Bereitstellungstermin, "
     "data di rilascio, rilascio, data di arrivo, arrivo, disponibile dal, geliş zamanı, varış zamanı, "
     "hazır olma zamanı, serbest kalma zamanı, en erken başlama, waktu kedatangan, waktu siap, "
     "waktu rilis, tanggal rilis, "
     "释放时间, 到达时间, 就绪时间, 最早开始时间, 最早开工时间, 到料日期, 到達時間, 到着時刻, 到着時間, "
     "着手可能日, 開始可能日, 最早開始日, リリース時刻, 入荷日"},
    {Role::quantity, Certainty::name,
     "pieces, pcs, units, count, lot size, batch size, order size, demand, piezas, unidades, peças, "
     "pezzi, Stück, Stk, 件数"},
    {Role::setup_time, Certainty::name,
     "tiempo de preparación, tiempo de alistamiento, tempo de preparação, tempo de setup, "
     "temps de réglage, temps de préparation, Rüstzeit, Ruestzeit, tempo di attrezzaggio, "
     "hazırlık süresi, waktu setup, waktu persiapan, 准备时间, 换型时间, 换模时间, 段取時間, 段取り時間"},
    {Role::predecessors, Certainty::name,
     "after, before, start after, starts after, run after, runs after, comes after, comes before, "
     "follows, must follow, precedes, requires, needs, blocks, blocking, wait for, waits for, waiting on, "
     "waiting for, previous, prev, previous job, prev job, prior job, previous task, prev task, "
     "prior task, previous order, next job, next task, upstream, prec, succ, dep, deps, después de, "
     "depois de, após, après, nach, dopo, setelah"},
    {Role::work_centre, Certainty::name,
     "wc, line, production line, assembly line, cell, department, dept"},
    {Role::priority, Certainty::name,
     "prio, pri, rank, rush, profit, profits"},
    {Role::status, Certainty::name,
     "state, done, completed, finished, estado, situação, statut, état, Zustand, stato, durum, 状态, "
     "狀態, 状態, ステータス"},
    {Role::start, Certainty::name,
     "start, start date, start time, begin, begin date, inicio, fecha de inicio, data de início, début, "
     "date de début, Anfang, Beginn, Startdatum, Starttermin, Eckstarttermin, inizio, data inizio, "
     "başlangıç, başlangıç tarihi, mulai, tanggal mulai, 开始时间, 开始日期, 開始日, 開始時刻"},
    {Role::time_unit, Certainty::name,
     "unit, uom, time unit, time units, duration unit, duration units, unidad, unidade, unité, Einheit, "
     "Zeiteinheit, unità, birim, satuan, 单位, 単位"},
});

constexpr auto kKeywordTable = std::to_array<Entry>({
    {Role::predecessors, Certainty::keyword,
     "predec*, preced*, pred, preds, prereq*, pre req*, depend*, successor*, blocked by, blocker*, "
     "must follow, after job, after task, after order, "
     "antecessor*, antecesor*, sucesor*, sucessor*, prerrequisito*, successeur*, antécédent*, "
     "antériorit*, préalable*, Vorgäng*, Vorgaeng*, Nachfolger*, abhängig*, abhaengig*, Voraussetzung*, "
     "dipend*, propedeutic*, öncül*, önceki iş*, ardıl*, bağımlı*, pendahulu*, prasyarat, ketergantungan, "
     "前置任务, 前置工序, 前置作业, 前置工单, 前置订单, 前置 id, 前置任務, 紧前, 紧后, 前序, 前驱, 依赖, "
     "依賴, 先行, 後続, 前工程, 依存"},
    {Role::setup_time, Certainty::keyword,
     "setup*, set up, changeover*, change over, Rüst*, Ruest*, réglage, attrezzaggio, 换型, 段取"},
    {Role::quantity, Certainty::keyword,
     "quantit*, qty, qnty, cantidad*, cant, qtd, qtde, qté, qta, *menge, Stückzahl, Anzahl, Losgröße, "
     "miktar*, adet, adedi, jumlah, kuantitas, 数量, 數量, 個数"},
    {Role::mass, Certainty::keyword,
     "net weight, gross weight, unit weight, part weight, item weight, shipping weight, mass, tonnage, "
     "peso neto, peso netto, peso líquido, peso bruto, peso lordo, poids net, poids brut, Nettogewicht, "
     "Bruttogewicht, Stückgewicht, net ağırlık, brüt ağırlık, berat, 重量, 净重, 毛重"},
    {Role::release_date, Certainty::keyword,
     "earliest start*, earliest begin*, no earlier, not before, release date, release time, ready time, "
     "ready date, arrival time, arrival date, frühest*, fruehest*, 最早开, 最早開"},
    {Role::weight, Certainty::keyword,
     "penalt*, penaliz*, pénalit*, penalida*, *strafe, ceza*, denda, 罚金, 惩罚, 权重, ペナルティ"},
    {Role::start, Certainty::keyword,
     "release*, arriv*, Starttermin, Anfangstermin, Eckstart*"},
    {Role::due_date, Certainty::keyword,
     "due, duedate*, deadline*, delivery date, ship date, need by, promised date, promise date, "
     "required date, entrega, vencimiento, vencimento, plazo, prazo, échéance, date limite, "
     "date de livraison, *termin, *frist, fällig*, Lieferdatum, scadenza, consegna, teslim*, tenggat, "
     "jatuh tempo, batas waktu, 交货期, 交货日, 交货时间, 交期, 截止, 期限, 納期, 締切"},
    {Role::processing_time, Certainty::keyword,
     "duration*, processing time*, process time, proc time, run time, runtime, production time, "
     "machine time, machining, duración, procesamiento, duração, processamento, durée, *dauer, "
     "Bearbeitungszeit*, *laufzeit, durata, lavorazione, işlem süre*, durasi, waktu proses, 加工时间, "
     "处理时间, 工时, 加工時間, 処理時間, 作業時間, 工数"},
    {Role::processing_time, Certainty::guess,
     "processing, time, tiempo, tempo, temps, *zeit, süre*, waktu, 时间, 時間"},
    {Role::work_centre, Certainty::keyword,
     "work center*, work centre*, workcenter*, workcentre*, work ctr, work cell, centro de trabajo, "
     "centro de trabalho, centro de custo, centre de charge, poste, Arbeitsplatz*, centro di lavoro, "
     "iş merkezi, pusat kerja, stasiun kerja, 工作中心, 产线, 生产线, 作業区, ワークセンタ, ライン"},
    {Role::machine, Certainty::keyword,
     "machine*, mach, resource*, equipment, workstation*, station, assignee, assigned, máquina*, "
     "recurso*, equipo, equipamento, ressource*, Maschine*, Anlage, macchin*, risors*, makine*, makina*, "
     "tezgah*, kaynak*, mesin, 机器, 设备, 机台, 机床, 资源, 機器, 機台, 機械, 設備, 号機, マシン, "
     "リソース"},
    {Role::priority, Certainty::keyword,
     "priorit*, priorid*, prio, urgen*, importan*, Dringlichkeit, Wichtigkeit, öncelik*, önem*, 优先, "
     "優先, 紧急, 重要"},
    {Role::weight, Certainty::guess,
     "weight, Gewicht, peso, poids"},
    {Role::status, Certainty::keyword,
     "status"},
});

constexpr auto kRuleNameTable = std::to_array<Entry>({
    {Role::family, Certainty::name,
     "family, job family, product family, part family, familia, famille, Familie, Produktfamilie, famiglia"},
    {Role::hard_deadline, Certainty::name,
     "hard deadline, hard due date"},
    {Role::must_be_on_time, Certainty::name,
     "must be on time"},
    {Role::fixed_start, Certainty::name,
     "fixed start, fixed start time, fixed start date"},
    {Role::remaining_time, Certainty::name,
     "remaining time"},
});

constexpr auto kTimeUnitTable = std::to_array<Unit>({
    {"milliseconds",
     "milliseconds, millisecond, 毫秒",
     "ms"},
    {"seconds",
     "seconds, secs, segundos, secondes, Sekunden, secondi, saniye, detik",
     "second, sec, s, seg, sek, sn, 秒"},
    {"minutes",
     "minutes, minute, mins, minutos, minuto, Minuten, minuti, dakika, menit, 分钟, 分鐘",
     "min, m, mn, dk, 分"},
    {"hours",
     "hours, hour, hrs, hr, horas, heures, Stunden, ore, saat, jam, 小时, 小時",
     "h, hs, std, hora, heure, Stunde, 時間"},
    {"days",
     "days, workdays, días, jours, Tage, Tagen, Arbeitstage, giorni, gün, hari, 天数, 日数",
     "day, d, día, jour, Tag, gg, 天, 日"},
    {"weeks",
     "weeks, wks, semanas, semaines, Wochen, settimane, hafta, minggu",
     "week, wk, semana, semaine, Woche, 周, 週"},
    {"shifts",
     "shifts, turnos, Schichten, turni",
     "shift"},
});

constexpr auto kPhysicalUnitTable = std::to_array<Unit>({
    {"kg",
     "kg, kgs, kilo, kilos, kilogram, kilograms, Kilogramm, kilogramos, 千克, 公斤, キロ",
     "kgm"},
    {"grams",
     "grams, gram, Gramm, gramos, gramas, grammes, grammi",
     "g, gr, mg, 克"},
    {"tonnes",
     "tonnes, tonne, tons, ton, Tonnen, toneladas, tonnellate, トン",
     "t, to, mt, tn, 吨, 噸"},
    {"pounds",
     "lbs, lb",
     "oz"},
});

}  // namespace

const std::span<const Entry> kNames = kNameTable;
const std::span<const Entry> kKeywords = kKeywordTable;
const std::span<const Entry> kRuleNames = kRuleNameTable;
const std::span<const Unit> kTimeUnits = kTimeUnitTable;
const std::span<const Unit> kPhysicalUnits = kPhysicalUnitTable;

const std::string_view kParticles =
    "of, the, in, to, until, till, for, per, de, del, la, el, en, hasta, da, do, em, até, d, l, du, des, "
    "le, der, bis, zum, zur, di, della, dalam, の, 的";
const std::string_view kQualifiers =
    "estimated, est, planned, plan, expected, scheduled, sched, standard, std, total, required, needed, "
    "requested, promised, confirmed, remaining, budgeted, job, task, order, customer, working, calendar, "
    "estimado, estimada, previsto, prevista, planificado, planificada, planejado, planejada, estándar, "
    "padrão, estimé, estimée, prévu, prévue, totale, geplant, geplante, geplanter, geschätzt, geschätzte, "
    "gesamt, Soll, stimato, stimata, tahmini, planlanan, toplam, standart, estimasi, perkiraan, rencana, "
    "standar, "
    "预计, 计划, 标准, 总, 要求, 客户, 預計, 予定, 標準, 計画, 見積, 希望, 合計";
const std::string_view kDisqualifiers =
    "actual*, real, spent, elapsed, logged, lead, wait*, queue*, idle, travel, transit, transport*, flow, "
    "completion, start*, created, updated, modified, past, overdue, variance, slack, amount, balance, "
    "price, cost, rate, early, earliness, type, flag, reason, note*, status, factor, range, espera, "
    "réel*, attente, Ist, Warte*, Liege*, Durchlauf*, effettiv*, attesa, gerçek*, bekleme, aktual, "
    "tunggu, 实际, 等待, 実績, 待ち";
const std::string_view kIdWords =
    "id, no, nr, n, num, number, code, ref, reference, name, key, index, nro, número, código, nombre, "
    "nome, nom, Nummer, codice, numarası, kodu, adı, nomor, kode, nama, 编号, 编码, 名称, 序号, 号, 編號, "
    "號, 番号, 名, コード";
const std::string_view kPerPiece =
    "per piece, per pc, per pcs, per unit, per part, per item, per ea, each, unit time, piece time, "
    "por pieza, por unidad, por peça, por unidade, unitario, unitaria, par pièce, par unité, unitaire, "
    "pro Stück, je Stück, per Stück, per Stk, Stückzeit, per pezzo, al pezzo, per pz, per adet, "
    "parça başı*, birim süre*, birim işlem, per buah, 单件, 每件, per 件, per 個, 個あたり, 個当たり";
const std::string_view kRates =
    "rate, hourly, speed, throughput, output, uph, pph, velocidad, velocidade, cadence, cadencia, Leistung";

const std::string_view kTotals =
    "total, totals, subtotal, subtotals, sum, sums, totales, suma, soma, totais, somme, totaux, Summe, "
    "Gesamt, Gesamtsumme, Zwischensumme, Ergebnis, Gesamtergebnis, insgesamt, totale, totali, subtotale, "
    "somma, toplam, jumlah, 合计, 总计, 小计, 汇总, 合計, 總計, 総計, 小計, 集計";
const std::string_view kNothing =
    "none, no, nil, null, na, n/a, nan, false, ninguno, ninguna, nenhum, nenhuma, aucun, aucune, kein, "
    "keine, keiner, nessuno, nessuna, yok, tidak ada, 无, 無, なし";
const std::string_view kYes =
    "yes, y, true, t, x, 1, 1 0, si, s, sim, verdadero, verdadeiro, oui, o, vrai, ja, j, wahr, vero, evet, "
    "ya, tak, ano, igen, kyllä, da, có, да, Да, ДА, так, Так, ναι, Ναι, نعم, כן, हाँ, ใช่, 是, 有, はい, "
    "예, 네";

const std::string_view kNo =
    "no, n, false, f, 0, 0 0, não, falso, non, faux, nein, falsch, nee, nej, nei, hayır, tidak, nie, ne, "
    "nem, ei, nu, không, нет, Нет, НЕТ, не, Не, ні, Ні, όχι, Όχι, لا, לא, नहीं, ไม่, ไม่ใช่, 否, 無, 无, いいえ, "
    "아니오, 아니요";

const std::string_view kVague =
    "length, work, run, charge, estimate, time, times, t, tiempo, tempo, temps, Zeit, zaman, waktu, 时间, "
    "時間, delivery, delivery time, entrega, livraison, consegna, teslim";

const std::string_view kHarmless =
    "yyyy, yy, mm, mmm, m, dd, d, y, hh, h, ss, yyyymmdd, tt, jjjj, jj, aaaa, iso, date, datetime, time, "
    "decimal, integer, int, number, optional, approx, business, net, pcs, pc, pieces, piece, unit, units, "
    "time units, tu, slots, periods, ea, Stk, Stück, points, pts, eur, euro, euros, usd, gbp, chf, cad, "
    "aud, mxn, brl, inr, cny, rmb, jpy, try, tl, idr, rp, pln, sek, 元, 円, 件, 个, 個";

const std::string_view kEligible =
    "eligib*, allow*, permit*, permissible, capable, qualified, compatible, suitable, possible, approved, "
    "admissible, feasible, candidate, alternative, can, elegib*, elegív*, compatív*, apta*, posible*, "
    "possív*, autoris*, zulässig*, zulaessig*, erlaubt*, geeignet*, möglich*, ammess*, idone*, uygun, "
    "可用, 允许, 可选, 可能";

const std::string_view kMachineWords =
    "machine*, resource*, equipment, line, lines, station*, workstation*, work center*, work centre*, "
    "run on, runs on, máquina*, Maschine*, Anlage*, macchin*, makine*, tezgah*, mesin, 机器, 设备, 机台, 機械, 設備";

const std::string_view kAllMachines = "all, any, todas, toutes, alle, tutte, hepsi, semua, 全部";

const std::string_view kLikeFamilies =
    "family, mould, mold, tool, die, colour, color, familia, famille, Familie, molde, moule, Werkzeug, Farbe";
const std::string_view kLikeRush = "rush, urgent, must, firm, expedite, Eilauftrag, urgente";

const std::string_view kFrom =
    "from, before, previous, prev, predecessor, old, start, begin, von, Beginn, de, desde, inicio, début";
const std::string_view kTo =
    "to, after, next, successor, new, until, till, end, nach, bis, Ende, a, hacia, hasta, vers, fin";
const std::string_view kType = "type, group, kind, class, Typ, Gruppe, tipo";
const std::string_view kSpeed = "speed, Geschwindigkeit, velocidad, vitesse";
const std::string_view kReady = "ready, free, available, busy until, frei, verfügbar, disponible";
const std::string_view kHours = "hours, shifts, shift, calendar, Schichten, Arbeitszeit, turnos, horario, horaires";
const std::string_view kCapabilities = "capab*, eligib*, compatib*, qualifi*, skills";
const std::string_view kDowntime = "downtime*, down time, maintenance, outage*, Wartung*, Stillstand*, mantenimiento";

const std::string_view kFinished =
    "done, complete, completed, finished, closed, cancelled, canceled, shipped, delivered, resolved, "
    "terminado, terminada, completado, cerrado, cancelado, concluído, concluída, terminé, annulé, "
    "erledigt, fertig, abgeschlossen, storniert, completato, chiuso, tamamlandı, iptal, selesai, 完成, "
    "已完成, 已关闭, 完了";

}  // namespace dfga::vocabulary
// clang-format on
