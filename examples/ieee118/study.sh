#!/bin/sh
# Runs the paper's seven cases, and prints the counterparts of its Tables 3 and 4.
# Usage: study.sh [RULE [DIR]]   RULE is proportional (the paper's) unless given; results go in DIR.
set -eu
here=$(CDPATH='' cd -- "$(dirname "$0")" && pwd)
spuc=$here/../../bin/spuc
rule=${1:-proportional}
out=${2:-results/ieee118-study-$rule}

# The paper's Table 2. Case 0 is congestion management with no outage.
outages() {
  case $1 in
    0) echo none ;;
    1) echo 109-110 ;;
    2) echo 109-110,82-96 ;;
    3) echo 109-110,95-96,69-77 ;;
    4) echo 109-110,95-96,69-77,19-20 ;;
    5) echo 109-110,95-96,69-77,19-20,56-58 ;;
  esac
}

label() {
  if [ "$1" = 0 ]; then echo "No outages"; else echo "Contingency case $1"; fi
}

# field FILE KEY: a top-level value of summary.json.
field() {
  sed -n "s/^  \"$2\" : \"\{0,1\}\([^\",]*\).*/\1/p" "$1"
}

# profit FILE GENCO: its expected profit.
profit() {
  sed -n "/\"expected_profit\"/,/}/s/.*\"$2\" : \([-0-9.]*\).*/\1/p" "$1"
}

# cuts FILE GENCO: how many cuts it got, how many of them for lines, and the hours that those span.
cuts() {
  awk -F, -v genco="$2" '
    $2 == genco { all++; if ($4 == "line") { lines++; hit[$5] = 1 } }
    END {
      for (h = 1; h <= 24; h++) if (hit[h] && !hit[h - 1]) {
        for (last = h; hit[last + 1]; last++);
        hours = hours (hours ? "," : "") h (last > h ? "-" last : "")
      }
      printf "%5d %6d  %-14s", all, lines, (hours ? hours : "-")
    }' "$1"
}

"$spuc" bid "$here" --out "$out/no-cuts" --quiet
for case in 0 1 2 3 4 5; do
  echo "Running: $(label $case)" >&2
  "$spuc" run "$here" --rule "$rule" --contingencies "$(outages $case)" --out "$out/case-$case" --quiet
done

echo "Table 3. Cuts, those that lines caused, and their hours (rule $rule)"
printf '%-19s %11s  %5s %6s  %-14s %5s %6s  %s\n' Case Subproblems A: lines hours B: lines hours
for case in 0 1 2 3 4 5; do
  result=$out/case-$case
  printf '%-19s %11s  %s %s\n' "$(label $case)" "$(field "$result/summary.json" subproblems)" \
    "$(cuts "$result/cuts.csv" A)" "$(cuts "$result/cuts.csv" B)"
done

echo
echo "Table 4. Expected profits, \$"
printf '%-19s %11s %11s  %-9s %s\n' Case A B Status Rebids
summary=$out/no-cuts/summary.json
printf '%-19s %11s %11s\n' "No cuts" "$(profit "$summary" A)" "$(profit "$summary" B)"
for case in 0 1 2 3 4 5; do
  summary=$out/case-$case/summary.json
  printf '%-19s %11s %11s  %-9s %s\n' "$(label $case)" "$(profit "$summary" A)" "$(profit "$summary" B)" \
    "$(field "$summary" status)" "$(field "$summary" rebids)"
done
