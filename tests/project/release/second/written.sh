# How the second release, commit e1931da, wrote the files in this folder. Only it may run this.
quick="--profile quick --requirement AGREE-CLASSICAL"
miopspec check --impl theirs:WrongFromFour --profile quick --write-known-failures known-quick.json
miopspec check --impl theirs:WrongFromFour --write-known-failures known-default.json
miopspec check --impl theirs:WrongFromFour $quick --report wrong.json
miopspec check --impl theirs:Doubles $quick --max-loss 6 --report doubles.json
miopspec vectors --size 36 -o vectors.jsonl
while read -r flags; do
    echo "$(miopspec vectors $flags | sha256sum | cut -c 1-64) $flags"
done > vectors.sha256 <<'END'
--size 36
--level edge --size 36 --seed 5 --format csv
--family jacobi --family q-Racah --op denominator --op virtual_energy --size 12 --seed 2
--family laguerre --op classical
--family meixner --level edge --format csv -n 2
END
