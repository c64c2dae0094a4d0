FROM python:3.11-slim AS build
ENV SECTOR_CACHE_DIR=/opt/sector/data
WORKDIR /src
COPY . .
RUN python -m venv /opt/sector/venv \
    && /opt/sector/venv/bin/pip install --no-cache-dir --constraint constraints.txt . \
    && /opt/sector/venv/bin/sector fetch

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 sector
COPY --from=build /opt/sector /opt/sector
USER sector
WORKDIR /home/sector
ENV PATH=/opt/sector/venv/bin:$PATH \
    SECTOR_DATA_DIR=/opt/sector/data \
    STREAMLIT_LOGGER_HIDE_WELCOME_MESSAGE=true
EXPOSE 8501
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8501/_stcore/health')"]
CMD ["sector", "app", "--host", "0.0.0.0"]
