const PATHS = {
  back: 'M13.500 8h-10M7 4 3 8l4 4',
  chart: 'M2.500 2.500v11h11M5.500 4.500h7M5.500 7.500h5M5.500 10.500h2.500',
  check: 'M3.500 8.500l3 3 6-7',
  close: 'M4 4l8 8M12 4l-8 8',
  code: 'M5 4.500 1.500 8 5 11.500M11 4.500 14.500 8 11 11.500M9 3 7 13',
  down: 'M8 3v10M4 9l4 4 4-4',
  download: 'M8 2v8M4.500 7 8 10.500 11.500 7M2.500 13.500h11',
  exclude: 'M8 2.500a5.500 5.500 0 1 0 0 11 5.500 5.500 0 0 0 0-11M4.200 4.200l7.600 7.600',
  external: 'M5 11l6-6M6 5h5v5',
  filter: 'M2 4h12M4.500 8h7M6.500 12h3',
  forward: 'M2.500 8h10M9 4l4 4-4 4',
  gallery: 'M2.500 2.500h4.500v4.500H2.500zM9 2.500h4.500v4.500H9zM2.500 9h4.500v4.500H2.500zM9 9h4.500v4.500H9z',
  map: 'M8 14.500S3.500 10 3.500 6.500a4.500 4.500 0 0 1 9 0C12.500 10 8 14.500 8 14.500M8 6.400v.2',
  next: 'M6 4l4 4-4 4',
  open: 'M4 6l4 4 4-4',
  picture: 'M2 3h12v10H2zM2.500 12l3.500-4 3 3.500 2-2 2.500 2.500M10.500 6v.2',
  plus: 'M8 3v10M3 8h10',
  previous: 'M10 4 6 8l4 4',
  search: 'M7 2.500a4.500 4.500 0 1 0 0 9 4.500 4.500 0 0 0 0-9M10.500 10.500 14 14',
  sort: 'M5 6l3-3 3 3M5 10l3 3 3-3',
  table: 'M2 3h12v10H2zM2 6.500h12M6.500 6.500V13',
  up: 'M8 13V3M4 7l4-4 4 4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  'aria-expanded'?: boolean;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps) {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
