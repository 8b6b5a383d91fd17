# One image for every app: `tollwire run <app>`, `tollwire migrate`, `tollwire admin-key`.
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY .npmrc package.json package-lock.json ./
# The optional packages are Node itself and the PostgreSQL of local mode, and the image needs neither.
RUN npm ci --omit=optional --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --omit=optional --ignore-scripts

FROM node:24-bookworm-slim
ENV NODE_ENV=production
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/package.json /app/LICENSE ./
USER node
ENTRYPOINT ["node", "dist/apps/cli/src/main.js"]
CMD ["--help"]
