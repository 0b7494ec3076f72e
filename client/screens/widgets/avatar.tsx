/** The logo's ball, in a player's colour. */
export function Avatar({ color }: { color: string }) {
  return (
    <svg class="avatar" viewBox="0 0 32 32" aria-hidden="true" stroke-width="2.5" stroke-linecap="round">
      <circle cx="16" cy="16" r="14" fill={color} />
      <path d="M13 11.5v3.5m8-3.5v3.5M13 20q4 4 8 0" fill="none" />
    </svg>
  );
}
