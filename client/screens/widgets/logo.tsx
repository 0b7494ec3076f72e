const R = "M22 102V54m0 24q2-24 30-24";
const M = "M158 102V56m0 18q2-20 18-20t18 20v28m0-28q2-20 18-20t18 20v28";
const P = "M268 128V56m0 22a24 24 0 1 1 0 .1";

/** The wordmark: its "o" is a ball in mid-bounce. */
export function Logo() {
  return (
    <svg class="logo" viewBox="0 0 340 150" role="img" aria-label="Romp">
      <g class="logo-outline" fill="none" stroke-width="32" stroke-linecap="round" stroke-linejoin="round">
        <path d={R + M + P} transform="translate(0 5)" />
        <path d={R + M + P} />
      </g>
      <g fill="none" stroke-width="20" stroke-linecap="round" stroke-linejoin="round">
        <path d={R} stroke="var(--coral)" />
        <path d={M} stroke="var(--mint)" />
        <path d={P} stroke="var(--lilac)" />
      </g>
      <ellipse class="logo-shadow" cx="102" cy="117" rx="20" ry="5" />
      <g class="logo-ball" stroke-width="6" stroke-linecap="round">
        <circle cx="103" cy="58" r="32" fill="var(--sun)" />
        <path d="M99 47v8m18-10v8M98 67q11 10 21-2" fill="none" />
      </g>
    </svg>
  );
}
