ARG BASE_IMAGE=docker.io/library/node:24-slim

FROM ${BASE_IMAGE} AS dependencies
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# npm keeps the compiler, as an optional peer of a Colyseus code generator that Romp never runs.
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund \
  && rm -rf node_modules/typescript node_modules/@typescript

FROM ${BASE_IMAGE} AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build

FROM ${BASE_IMAGE}
COPY --from=dependencies /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist
COPY package.json LICENSE /app/
COPY schemas /app/schemas
COPY templates /app/templates
COPY games /games
# The links let a plugin, mounted anywhere, import "romp", and make `romp` a command.
RUN mkdir /node_modules && ln -s /app /node_modules/romp \
  && ln -s /app/dist/server/cli/main.js /usr/local/bin/romp \
  && ln -s /games /app/games \
  && install -d -o 1000 -g 1000 /data

ENV NODE_ENV=production ROMP_HOST=0.0.0.0 ROMP_PORT=2567 ROMP_GAMES=/games ROMP_DATA=/data ROMP_IN_CONTAINER=1
# By number, so that any base image will do and Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /data
VOLUME ["/games", "/data"]
EXPOSE 2567
HEALTHCHECK --interval=15s --timeout=5s --start-period=20s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + (Number(process.env.ROMP_PORT) || 2567) + '/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["romp"]
CMD ["serve"]
