// Multum needs no settings. These only name the pages to build.
export default {
  base: './',
  build: {
    rolldownOptions: { input: ['index.html', 'plain/index.html', 'tone/index.html', 'react/index.html'] },
  },
};
