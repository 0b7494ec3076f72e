/** The hills behind every menu. */
export function Scenery() {
  return (
    <svg class="scenery" viewBox="0 0 1600 320" preserveAspectRatio="xMidYMax slice" aria-hidden="true">
      <g class="scenery-clouds">
        <path d="M130 90a22 22 0 0 1 6-43 34 34 0 0 1 64-6 26 26 0 1 1 14 49z" />
        <path d="M930 70a17 17 0 0 1 4-33 26 26 0 0 1 50-5 20 20 0 1 1 10 38z" />
        <path d="M1370 110a22 22 0 0 1 6-43 34 34 0 0 1 64-6 26 26 0 1 1 14 49z" />
      </g>
      <path class="scenery-far" d="M0 200q140-130 320-30t340-10 340 10 320-20 280 10v160H0z" />
      <path class="scenery-near" d="M0 270q220-90 440-20t420 0 380-10 360-10v90H0z" />
    </svg>
  );
}
