<!-- Each severity has its own shape and name, so colour is never the only sign. -->
<script lang="ts" module>
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

  const WARNING = { glyph: TriangleAlert, name: 'Warning', color: 'var(--warning)' };
  const LOOKS = {
    error: { glyph: CircleX, name: 'Error', color: 'var(--error)' },
    warning: WARNING,
    warn: WARNING,
    info: { glyph: Info, name: 'Note', color: 'var(--info)' },
    ignore: { glyph: CircleMinus, name: 'Ignored', color: 'var(--text-muted)' },
  };
</script>

<script lang="ts">
  interface Props {
    /** A diagnostic's severity or a rule's level. */
    severity: keyof typeof LOOKS;
    size?: number;
    /** Set where a word beside the icon already names it. */
    decorative?: boolean;
  }

  const { severity, size = 15, decorative = false }: Props = $props();
  const look = $derived(LOOKS[severity]);
</script>

<look.glyph {size} color={look.color} role="img" aria-label={look.name} aria-hidden={decorative} />
