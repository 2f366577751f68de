export const STYLE = `
:root { color-scheme: light dark; --page: #f4f5f7; --card: #fff; --text: #1b1f27; --soft: #565e6c; --line: #d5d9e0; --edge: #7a8290;
	--main: #0b5cad; --on-main: #fff; --good: #146c36; --good-back: #e4f5ea; --bad: #a81d1d; --bad-back: #fdecec; --note-back: #fff5dc; }
@media (prefers-color-scheme: dark) {
	:root { --page: #14171c; --card: #1f242c; --text: #eceff4; --soft: #aab2c0; --line: #39414d; --edge: #8b94a3;
		--main: #82b8f5; --on-main: #0d1b2b; --good: #7fdca0; --good-back: #17301f; --bad: #ffa3a3; --bad-back: #3b1d1d; --note-back: #3a3014; }
}
* { box-sizing: border-box; }
html { scroll-padding-bottom: 7rem; }
body { margin: 0; background: var(--page); color: var(--text); font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 42rem; margin: 0 auto; padding: 1.25rem 1rem 3rem; }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.2; }
h2 { margin: 1.75rem 0 .5rem; font-size: 1.15rem; }
h3, legend { margin: 0; padding: 0; font-size: 1rem; font-weight: 650; }
p { margin: .5rem 0; }
ul { margin: 0; padding: 0; list-style: none; }
:focus-visible { outline: 3px solid var(--main); outline-offset: 2px; }
.soft { color: var(--soft); font-size: .9rem; font-weight: 400; }
.record { display: block; }
.card { min-width: 0; margin: .75rem 0; padding: 1rem; border: 1px solid var(--line); border-radius: .6rem; background: var(--card); }
.card > h2:first-child { margin-top: 0; }
.card > legend { float: left; width: 100%; }
.card > legend + * { clear: both; }
.rows > li + li { margin-top: .75rem; padding-top: .75rem; border-top: 1px solid var(--line); }
dl { display: grid; grid-template-columns: 4.75rem 1fr; gap: .25rem .5rem; margin: 0; padding-top: .5rem; }
dt { color: var(--soft); font-size: .9rem; line-height: 1.6; }
dd { margin: 0; white-space: pre-line; }
dd.new { font-weight: 650; }
blockquote { margin: .6rem 0; padding-left: .75rem; border-left: 3px solid var(--line); }
.note, .bad { padding: .5rem .75rem; border-radius: .4rem; background: var(--note-back); }
.bad { margin-top: .4rem; background: var(--bad-back); color: var(--bad); }
.good { color: var(--good); font-weight: 650; }
.result { border: 2px solid var(--main); }
.choices { display: flex; flex-wrap: wrap; gap: .5rem; margin-top: .75rem; }
.pick { display: flex; flex: 1; gap: .4rem; align-items: center; justify-content: center; min-height: 2.75rem; padding: 0 .4rem; border: 1px solid var(--edge); border-radius: .4rem; cursor: pointer; white-space: nowrap; }
.pick:has(:checked) { border-color: var(--main); box-shadow: inset 0 0 0 1px var(--main); font-weight: 650; }
.pick.small { flex: none; margin-left: auto; padding: 0 .75rem; }
.tools { display: flex; gap: .5rem; align-items: flex-start; margin-top: .25rem; }
input[type=radio], input[type=checkbox] { width: 1.1rem; height: 1.1rem; margin: 0; accent-color: var(--main); }
.fix, .field { display: block; margin-top: .75rem; }
fieldset:not(:has([value=correct]:checked)) .fix { display: none; }
:is(.fix, .field) > :is(input, select, textarea) { display: block; width: 100%; min-height: 2.75rem; margin-top: .25rem; padding: .5rem; border: 1px solid var(--edge); border-radius: .4rem; background: var(--page); color: inherit; font: inherit; }
button { min-height: 2.75rem; padding: .5rem 1rem; border: 1px solid var(--main); border-radius: .4rem; background: var(--card); color: var(--main); font: inherit; font-weight: 650; cursor: pointer; }
button.main { background: var(--main); color: var(--on-main); }
button.wide { display: block; width: 100%; margin-top: .5rem; text-align: left; }
.bar { position: sticky; bottom: 0; display: flex; gap: .5rem; padding: .75rem 0; background: var(--page); }
.bar > button { flex: 1; }
form:has(.pick :checked) .only, form:not(:has(:checked)) .bar.ticked { display: none; }
.card > .field:first-child { margin-top: 0; }
a.button { display: inline-block; padding: .6rem 1rem; border-radius: .4rem; background: var(--main); color: var(--on-main); font-weight: 650; text-decoration: none; }
progress { width: 100%; accent-color: var(--main); }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .35rem .5rem .35rem 0; text-align: left; vertical-align: top; }
tr + tr { border-top: 1px solid var(--line); }
.counts th { font-weight: 400; }
.counts td { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.total > *, .counts .total th { font-weight: 650; }
a { color: var(--main); }
summary { padding: .6rem 0; color: var(--main); cursor: pointer; }
details[open] { padding-bottom: .75rem; }
`;
