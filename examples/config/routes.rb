# frozen_string_literal: true

Rails.application.routes.draw do
  resources :plants, only: %i[index show] do
    resources :loans, only: :create
  end
end
